package dev.synth.processor.read.source;

import java.util.Arrays;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** One of Synth's annotations. Mirrors are read because they survive values that do not compile. */
enum Mark {
  SYNTHESIZE("Synthesize"),
  SPEC("Spec"),
  SPEC_LIST("Spec.List"),
  THREAD_METHOD("ThreadMethod"),
  ID("Id"),
  OPERATION("Operation"),
  ATOMIC("Atomic"),
  WHEN("When"),
  SHARED("Shared"),
  RANGE("Range"),
  TIMEOUT("Timeout");

  private final String simpleName;
  private final String qualifiedName;

  Mark(String simpleName) {
    this.simpleName = simpleName;
    this.qualifiedName = "dev.synth." + simpleName;
  }

  static Optional<Mark> of(TypeElement annotation) {
    String name = annotation.getQualifiedName().toString();
    return Arrays.stream(values()).filter(mark -> mark.qualifiedName.equals(name)).findFirst();
  }

  boolean isOn(Element element) {
    return on(element).isPresent();
  }

  Optional<AnnotationMirror> on(Element element) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (mirror.getAnnotationType().asElement() instanceof TypeElement type
          && type.getQualifiedName().contentEquals(qualifiedName)) {
        return Optional.of(mirror);
      }
    }
    return Optional.empty();
  }

  /** The value that is written for one of this annotation's members. */
  <T> Optional<T> value(Element element, String member, Class<T> type) {
    return on(element).stream()
        .flatMap(mirror -> mirror.getElementValues().entrySet().stream())
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(member))
        .map(entry -> entry.getValue().getValue())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  @Override
  public String toString() {
    return "@" + simpleName;
  }
}
