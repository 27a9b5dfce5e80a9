package dev.synth.processor.host;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.JavaFileManager;
import org.jspecify.annotations.Nullable;

/**
 * Looks through what build tools put around javac's objects. Gradle keeps the real environment in a
 * field. IntelliJ hands over a proxy, whose handler holds both that and a delegate of its own. Only
 * fields that are already open to reflection are read.
 */
final class Wrappers {
  private Wrappers() {}

  /** What the function makes of the nearest object, in or behind the environment, that it knows. */
  static <T> Optional<T> search(
      ProcessingEnvironment environment, Function<Object, Optional<T>> recognize) {
    List<Object> seen = new ArrayList<>(List.of(environment));
    for (int i = 0; i < seen.size(); i++) {
      Optional<T> found = recognize.apply(seen.get(i));
      if (found.isPresent()) {
        return found;
      }
      for (Object inner : heldBy(seen.get(i))) {
        if (seen.stream().noneMatch(known -> known == inner)) {
          seen.add(inner);
        }
      }
    }
    return Optional.empty();
  }

  /** The object's field of this name, declared or inherited, if it is open. */
  static Optional<Field> field(Object owner, String name) {
    return openFields(owner).stream().filter(field -> field.getName().equals(name)).findFirst();
  }

  private static List<Object> heldBy(Object wrapper) {
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return List.of(Proxy.getInvocationHandler(wrapper));
    }
    List<Object> held = new ArrayList<>();
    for (Field field : openFields(wrapper)) {
      Object value = value(field, wrapper);
      if (value instanceof ProcessingEnvironment
          || value instanceof JavaFileManager
          || (value != null && wrapper instanceof InvocationHandler)) {
        held.add(value);
      }
    }
    return held;
  }

  private static List<Field> openFields(Object owner) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  private static @Nullable Object value(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(field + " was made accessible", e);
    }
  }
}
