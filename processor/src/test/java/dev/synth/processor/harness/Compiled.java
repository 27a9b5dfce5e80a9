package dev.synth.processor.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Granularity;
import dev.synth.agent.weave.Weaver;
import dev.synth.processor.AnnotationCheck;
import dev.synth.processor.SynthProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * What javac made of one source file.
 *
 * @param files everything that it wrote, by relative path
 */
public record Compiled(List<Message> messages, Map<String, byte[]> files) {
  /** One diagnostic. */
  public record Message(boolean isError, long line, String text) {}

  /** Compiles with Synth, and with a report for each class. */
  public static Compiled of(String name, String source, String... options) {
    return of(Map.of(name, source), options);
  }

  /** The same for several files, by their names without {@code .java}. */
  public static Compiled of(Map<String, String> sources, String... options) {
    return compile(sources, List.of(new AnnotationCheck(), new SynthProcessor()), options);
  }

  /** Compiles a few classes that need no imports of their own. The text starts at line 1. */
  public static Compiled snippet(String classes, String... options) {
    return of("Sample", "import dev.synth.*; " + classes, options);
  }

  /** Compiles without Synth, so that the classes run unsynchronized. */
  public static Compiled plain(String name, String source) {
    return compile(Map.of(name, source), List.of());
  }

  private static Compiled compile(
      Map<String, String> sources, List<Processor> processors, String... extra) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager = javac.getStandardFileManager(said, null, UTF_8)) {
      Path folder = Files.createTempDirectory("synth-test");
      List<Path> files = new ArrayList<>();
      for (Map.Entry<String, String> source : sources.entrySet()) {
        files.add(Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue()));
      }
      List<String> options = new ArrayList<>(List.of("-d", folder.toString()));
      options.add(processors.isEmpty() ? "-proc:none" : "-Asynth.report=" + folder);
      options.addAll(List.of(extra));
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, manager, said, options, null, manager.getJavaFileObjectsFromPaths(files));
      task.setProcessors(processors);
      task.call();
      return new Compiled(
          said.getDiagnostics().stream().map(Compiled::message).toList(), drain(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Message message(Diagnostic<?> said) {
    return new Message(
        said.getKind() == Diagnostic.Kind.ERROR,
        said.getLineNumber(),
        said.getMessage(Locale.ROOT));
  }

  private static Map<String, byte[]> drain(Path folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        if (Files.isRegularFile(path)) {
          files.put(
              folder.relativize(path).toString().replace('\\', '/'), Files.readAllBytes(path));
        }
        Files.delete(path);
      }
    }
    return files;
  }

  public List<Message> errors() {
    return messages.stream().filter(Message::isError).toList();
  }

  /** The text of the one error that there must be. */
  public String error() {
    assertThat(errors()).hasSize(1);
    return errors().get(0).text();
  }

  public Compiled succeeded() {
    assertThat(errors()).isEmpty();
    return this;
  }

  public String report(String simpleName) {
    return text(simpleName + ".txt");
  }

  /** The generated source for a top-level class of the unnamed package. */
  public String monitor(String simpleName) {
    return text(simpleName + "_SynthMonitor.java");
  }

  private String text(String path) {
    return new String(Objects.requireNonNull(succeeded().files.get(path), path), UTF_8);
  }

  /** Loads the classes as the agent would. */
  public ClassLoader woven(Granularity granularity) {
    return loader(classFile -> Weaver.weave(classFile, granularity));
  }

  public ClassLoader unwoven() {
    return loader(UnaryOperator.identity());
  }

  private ClassLoader loader(UnaryOperator<byte[]> transformer) {
    succeeded();
    return new ClassLoader(Compiled.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] classFile = files.get(name.replace('.', '/') + ".class");
        if (classFile == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] loaded = transformer.apply(classFile);
        return defineClass(name, loaded, 0, loaded.length);
      }
    };
  }
}
