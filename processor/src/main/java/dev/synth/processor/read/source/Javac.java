package dev.synth.processor.read.source;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Tag;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/** The compiler behind a processing environment, which Gradle and IntelliJ hand over wrapped. */
public record Javac(Trees trees, JavacTask task) {
  /** The error to print where {@link #behind} finds none. */
  public static final String NOT_FOUND =
      Tag.UNSUPPORTED
          + " Synth reads method bodies through javac's tree API, which this compiler or build tool"
          + " does not expose; compile with javac";

  private static final int MAX_WRAPPERS = 8;

  public static Optional<Javac> behind(ProcessingEnvironment environment) {
    List<Object> layer = List.of(environment);
    for (int depth = 0; depth <= MAX_WRAPPERS; depth++) {
      for (Object candidate : layer) {
        Optional<Javac> found = direct(candidate);
        if (found.isPresent()) {
          return found;
        }
      }
      layer = layer.stream().flatMap(wrapper -> wrapped(wrapper).stream()).toList();
    }
    return Optional.empty();
  }

  private static Optional<Javac> direct(Object candidate) {
    try {
      return candidate instanceof ProcessingEnvironment environment
          ? Optional.of(new Javac(Trees.instance(environment), JavacTask.instance(environment)))
          : Optional.empty();
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      return Optional.empty();
    }
  }

  /** Gradle keeps the real one in a field, and IntelliJ in a field of a proxy's handler. */
  private static List<Object> wrapped(Object wrapper) {
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return List.of(Proxy.getInvocationHandler(wrapper));
    }
    List<Object> inner = new ArrayList<>();
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.trySetAccessible()
            && value(field, wrapper) instanceof ProcessingEnvironment held) {
          inner.add(held);
        }
      }
    }
    return inner;
  }

  private static @Nullable Object value(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(field + " was made accessible", e);
    }
  }
}
