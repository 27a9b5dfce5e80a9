package dev.synth.processor.read.source.declarations;

import java.util.Arrays;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** One of Synth's annotations. Mirrors are read because they survive values that do not compile. */
public enum Mark {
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

  public static Optional<Mark> of(TypeElement annotation) {
    String name = annotation.getQualifiedName().toString();
    return Arrays.stream(values()).filter(mark -> mark.qualifiedName.equals(name)).findFirst();
  }

  /** Whether it is a thread method or an operation, whose callers arrive from outside. */
  public static boolean isEntry(Element method) {
    return THREAD_METHOD.isOn(method) || OPERATION.isOn(method);
  }

  /** The {@code count} of a thread method, and 0 for any other. */
  public static int threads(Element method) {
    return THREAD_METHOD.isOn(method)
        ? THREAD_METHOD.value(method, "count", Integer.class).orElse(1)
        : 0;
  }

  public boolean isOn(Element element) {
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
  public <T> Optional<T> value(Element element, String member, Class<T> type) {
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
