package dev.synth.processor.write.marking;

import dev.synth.agent.weave.Weaver;
import dev.synth.processor.diagnostic.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles one file with the real reader and marker, under a {@link TracingPlan}, and runs it. */
final class TracedFile {
  private static final String IMPORTS =
      "import dev.synth.*; import java.util.*; import static dev.synth.processor.write.marking.Probe.*; ";

  private final Path folder;
  private final TracingProcessor processor = new TracingProcessor();

  /** Compiles into the folder. Errors other than Synth's fail the test. */
  TracedFile(Path folder, String source, String... options) {
    this.folder = folder;
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      Path file = Files.writeString(folder.resolve("Test.java"), IMPORTS + source);
      List<String> all = new ArrayList<>(List.of(options));
      all.addAll(List.of("-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
      var task = javac.getTask(null, files, diagnostics, all, null, files.getJavaFileObjects(file));
      task.setProcessors(List.of(processor));
      if (!task.call()) {
        throw new AssertionError(diagnostics.getDiagnostics().toString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What Synth has to say of a class. */
  List<Problem> problems(String className) {
    return processor.problems(className);
  }

  /** Loads the classes as the agent would. */
  ClassLoader woven() {
    return loader(bytes -> Weaver.weave(bytes, null));
  }

  ClassLoader loader(UnaryOperator<byte[]> transformer) {
    ClassLoader loader =
        new ClassLoader(TracedFile.class.getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            try {
              byte[] bytes = transformer.apply(Files.readAllBytes(folder.resolve(name + ".class")));
              return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
              throw new ClassNotFoundException(name, e);
            }
          }
        };
    loader.setDefaultAssertionStatus(true);
    return loader;
  }

  /** Makes an object, calls its {@code run} with zeros, and returns what that returns or throws. */
  static Object run(ClassLoader loader, String className) {
    try {
      Constructor<?> constructor = loader.loadClass(className).getDeclaredConstructor();
      Method run =
          Arrays.stream(constructor.getDeclaringClass().getDeclaredMethods())
              .filter(method -> method.getName().equals("run"))
              .findFirst()
              .orElseThrow();
      constructor.setAccessible(true);
      run.setAccessible(true);
      Object[] zeros = new Object[run.getParameterCount()];
      Arrays.fill(zeros, 0);
      return run.invoke(constructor.newInstance(), zeros);
    } catch (InvocationTargetException e) {
      return e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(className, e);
    }
  }
}
