package dev.synth.processor.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.processor.guards.GuardedRegions;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** One of the paper's two ways to compile a guarded region to locks and conditions. */
interface Locking {
  /**
   * A wait before a step.
   *
   * @param ready the Java condition that ends it
   */
  record Wait(GuardedRegions.Location step, String name, String ready, boolean isInterruptible) {}

  /** The name of the subclass. */
  String name();

  CodeBlock acquire(Set<String> cells);

  /** Unlocks, and wakes whoever the change may have freed. */
  CodeBlock release(Set<String> cells, Set<GuardedRegions.Location> wakes, boolean mayBreak);

  /** Reaches a step and waits, if need be, until it is ready. The cells are then locked. */
  CodeBlock approach(Change reach, Set<String> cells, @Nullable Wait wait);

  /** Adds the locks and conditions that the code so far has used. */
  void declare(TypeSpec.Builder subclass);

  /** A change that needs no guard, under its locks. */
  default CodeBlock section(Change change) {
    return CodeBlock.builder()
        .add(acquire(change.cells()))
        .add(change.whole())
        .add(release(change.cells(), change.wakes(), change.mayBreak()))
        .build();
  }

  static CodeBlock wakeAllIfBroken(boolean mayBreak) {
    return mayBreak ? CodeBlock.of("if (!isIntact()) wakeAll();\n") : CodeBlock.of("");
  }

  static MethodSpec isInStep(String condition) {
    return MethodSpec.methodBuilder("isInStep")
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .returns(boolean.class)
        .addStatement("return $L", condition)
        .build();
  }
}
