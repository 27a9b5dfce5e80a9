package dev.synth.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.annotation.processing.Processor;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar is shaded and prelinked, and must yet do just what the unit tests saw the classes do. */
class ShippedJarIT {
  private static final Path JAR = Path.of(System.getProperty("synth.processor.jar"));

  private static final String EXAMPLES = "../examples/src/main/java/dev/synth/examples/";

  /** Between them they need both induction and the tableau. */
  private static final String[] PROGRAMS = {
    EXAMPLES + "threads/Printer.java",
    EXAMPLES + "operations/ReadersWriters.java",
    EXAMPLES + "operations/Balances.java"
  };

  private static URLClassLoader shipped() throws IOException {
    return new URLClassLoader(
        new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  @Test
  void everyClassPassesTheVerifier() throws Exception {
    List<String> names = new ArrayList<>();
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      Collections.list(jar.entries()).stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .forEach(name -> names.add(name.replace(".class", "").replace('/', '.')));
    }

    assertThat(names).anyMatch(name -> name.contains(".Lambdas$$"));
    try (URLClassLoader loader = shipped()) {
      for (String name : names) {
        assertThat(Class.forName(name, true, loader).getClassLoader()).isSameAs(loader);
      }
    }
  }

  @Test
  void writesTheSameFilesAsTheClassesThatItWasMadeFrom(@TempDir Path home) throws IOException {
    Map<String, String> expected = compile(getClass().getClassLoader(), home.resolve("classes"));

    assertThat(expected.keySet()).anyMatch(name -> name.endsWith("_SynthMonitor.java"));
    try (URLClassLoader loader = shipped()) {
      assertThat(compile(loader, home.resolve("jar"))).containsExactlyEntriesOf(expected);
    }
  }

  @Test
  void loadsNothingToWriteAReportUnlessOneIsAskedFor(@TempDir Path home) throws IOException {
    Set<String> loaded = ConcurrentHashMap.newKeySet();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      Path source =
          Files.writeString(
              home.resolve("A.java"),
              "import dev.synth.*; @Synthesize class A { @Operation void run() {} }");
      run(loader, List.of("-d", home.toString()), source.toString());
    }

    assertThat(loaded)
        .filteredOn(name -> name.contains(".report."))
        .containsExactly("dev.synth.processor.report.Report");
  }

  private static void run(ClassLoader loader, List<String> options, String... sources)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
        javac.getStandardFileManager(said, null, StandardCharsets.UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(null, manager, said, options, null, manager.getJavaFileObjects(sources));
      task.setProcessors(
          ServiceLoader.load(Processor.class, loader).stream()
              .filter(provider -> provider.type().getPackageName().equals("dev.synth.processor"))
              .map(ServiceLoader.Provider::get)
              .toList());
      assertThat(task.call()).as("%s", said.getDiagnostics()).isTrue();
    }
  }

  private static Map<String, String> compile(ClassLoader loader, Path out) throws IOException {
    run(
        loader,
        List.of("-d", Files.createDirectory(out).toString(), "-Asynth.report=" + out),
        PROGRAMS);
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(out)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        files.put(
            out.relativize(path).toString(), Files.readString(path, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }
}
