package dev.synth.processor.read.source.when;

import dev.synth.processor.model.flow.Computation;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * A checked part of a {@code @When}.
 *
 * @param type as Java sees it, with its type arguments
 * @param held the erased type that the JVM knows it to have, which may be wider
 * @param isInferred whether its type arguments were inferred, and so may adapt to where it is used
 */
record Value(TypeMirror type, TypeMirror held, Computation code, boolean isInferred) {
  boolean isPrimitive() {
    return type.getKind().isPrimitive();
  }

  boolean isNull() {
    return type.getKind() == TypeKind.NULL;
  }
}
