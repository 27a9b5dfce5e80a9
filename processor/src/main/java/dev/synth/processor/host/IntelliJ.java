package dev.synth.processor.host;

import com.sun.source.util.TaskEvent;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * The class files of IntelliJ's own builder, JPS.
 *
 * <p>Its file manager gives javac a file in memory, and passes that to a context as soon as it is
 * closed. JPS saves it, at times from another process, but also keeps the bytes, and saves those
 * again if it adds null checks to them. So rewriting the file on disk is not enough. This stands in
 * for the context and holds the file back, so that JPS never sees the class unmarked.
 */
final class IntelliJ implements ClassOutput {
  private static final String PACKAGE = "org.jetbrains.jps.";
  private static final String CONTEXT = "myContext";
  private static final String CONSUME = "consumeOutputFile";

  private final Object context;
  private final Method consume;
  private @Nullable Held awaited;

  private IntelliJ(Object context, Method consume) {
    this.context = context;
    this.consume = consume;
  }

  /** The stack tells even where JPS wraps nothing, or has changed what it wraps. */
  static boolean isCompiling() {
    return Arrays.stream(Thread.currentThread().getStackTrace())
        .anyMatch(frame -> frame.getClassName().startsWith(PACKAGE));
  }

  /** If this fails, no class has been generated yet, and an error now sees that none is. */
  static ClassOutput intercept(ProcessingEnvironment environment) throws UnsupportedHostException {
    if (Wrappers.search(environment, IntelliJ::onlyProcesses).orElse(false)) {
      throw new UnsupportedHostException(
          "IntelliJ is running processors in a step of their own, so Synth would never see the"
              + " class files. Turn off -proc:only in its settings for annotation processors");
    }
    return Wrappers.search(environment, IntelliJ::standIn)
        .orElseThrow(
            () ->
                new UnsupportedHostException(
                    "Synth cannot reach the class files of this IntelliJ's builder; have it"
                        + " delegate the build to Maven or Gradle"));
  }

  /** No public API tells of -proc:only, but JPS opens the packages of javac's options. */
  private static Optional<Boolean> onlyProcesses(Object candidate) {
    Optional<Field> field = Wrappers.field(candidate, "options");
    if (!(candidate instanceof ProcessingEnvironment) || field.isEmpty()) {
      return Optional.empty();
    }
    try {
      Method isSet = field.get().getType().getMethod("isSet", String.class);
      return Optional.of((Boolean) isSet.invoke(field.get().get(candidate), "-proc:only"));
    } catch (ReflectiveOperationException notJavacs) {
      return Optional.empty();
    }
  }

  private static Optional<IntelliJ> standIn(Object candidate) {
    return candidate instanceof JavaFileManager manager
        ? Wrappers.field(manager, CONTEXT).flatMap(field -> standIn(manager, field))
        : Optional.empty();
  }

  private static Optional<IntelliJ> standIn(JavaFileManager manager, Field field) {
    Class<?> type = field.getType();
    Optional<Method> consume =
        Arrays.stream(type.getMethods())
            .filter(method -> method.getName().equals(CONSUME) && method.getParameterCount() == 1)
            .findFirst();
    if (!type.isInterface() || consume.isEmpty()) {
      return Optional.empty();
    }
    try {
      IntelliJ output = new IntelliJ(field.get(manager), consume.get());
      field.set(
          manager,
          Proxy.newProxyInstance(
              type.getClassLoader(),
              new Class<?>[] {type},
              (proxy, method, arguments) -> output.answer(method, arguments)));
      return Optional.of(output);
    } catch (IllegalAccessException forbidden) {
      return Optional.empty();
    }
  }

  @Override
  public ClassFile await(TaskEvent event) {
    awaited = new Held();
    return awaited;
  }

  private @Nullable Object answer(Method method, Object[] arguments) throws Throwable {
    if (awaited != null
        && method.equals(consume)
        && arguments[0] instanceof JavaFileObject file
        && file.getKind() == JavaFileObject.Kind.CLASS) {
      awaited.file = file;
      return null;
    }
    try {
      return forward(method, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private @Nullable Object forward(Method method, Object... arguments)
      throws ReflectiveOperationException {
    method.setAccessible(true);
    return method.invoke(context, arguments);
  }

  /** A file that JPS has yet to hear of. */
  private final class Held implements ClassFile {
    private @Nullable JavaFileObject file;

    @Override
    public byte[] read() throws IOException {
      try (InputStream in = file().openInputStream()) {
        return in.readAllBytes();
      }
    }

    @Override
    public void replace(byte[] bytes) throws IOException {
      try (OutputStream out = file().openOutputStream()) {
        out.write(bytes);
      }
      keep();
    }

    @Override
    public void keep() throws IOException {
      awaited = null;
      try {
        forward(consume, file());
      } catch (ReflectiveOperationException e) {
        throw new IOException("IntelliJ did not take it: " + e.getCause(), e);
      }
    }

    private JavaFileObject file() throws IOException {
      if (file == null) {
        throw new IOException("IntelliJ did not pass it on");
      }
      return file;
    }
  }
}
