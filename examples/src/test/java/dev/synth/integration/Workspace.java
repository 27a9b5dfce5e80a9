package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.PROCESSOR;
import static dev.synth.integration.Jars.RUNTIME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * A user's folder, whose name has a space. Sources go in {@code src}, and classes in {@code out}.
 */
final class Workspace {
  /** What {@code shop.Main} prints. */
  static final String SYNCHRONIZED = "tea 0101";

  static final String UNSYNCHRONIZED = "null 1100";

  static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private static final int MINUTES = 10;

  private final Path root;

  Workspace(Path temporary) throws IOException {
    root = Files.createDirectories(temporary.resolve("my work"));
  }

  Path path(String name) {
    return root.resolve(name);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Workspace.class.getResourceAsStream("/integration/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Copies the three classes of the package {@code shop} to a source folder. */
  Workspace withShop(String folder) throws IOException {
    for (String name : List.of("shop/Shelf.java", "shop/Till.java", "shop/Main.java")) {
      write(folder + "/" + name, resource(name));
    }
    return this;
  }

  Path write(String name, String text) throws IOException {
    return write(name, text, UTF_8);
  }

  Path write(String name, String text, Charset encoding) throws IOException {
    Files.createDirectories(path(name).getParent());
    return Files.writeString(path(name), text, encoding);
  }

  void edit(String name, String old, String replacement) throws IOException {
    String text = Files.readString(path(name));
    assertThat(text).contains(old);
    write(name, text.replace(old, replacement));
  }

  /** The number of the first line that has this text. */
  int lineOf(String name, String text) throws IOException {
    String all = Files.readString(path(name));
    return (int) all.substring(0, all.indexOf(text) + 1).lines().count();
  }

  /** The source files at or under a path. */
  List<String> sources(String name) throws IOException {
    try (Stream<Path> files = Files.walk(path(name))) {
      return files.map(Path::toString).filter(file -> file.endsWith(".java")).sorted().toList();
    }
  }

  /** Arguments for javac that compile these sources with Synth. Later options override earlier. */
  List<String> arguments(String sources, Object... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-encoding", "UTF-8", "-cp", RUNTIME));
    arguments.addAll(List.of("-processorpath", PROCESSOR, "-d", path("out").toString()));
    Stream.of(options).map(Object::toString).forEach(arguments::add);
    arguments.addAll(sources(sources));
    return arguments;
  }

  /** Compiles within the tests' JVM, which is several times quicker than starting javac. */
  Run compile(String sources, Object... options) throws IOException {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    String[] arguments = arguments(sources, options).toArray(String[]::new);
    int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments);
    return new Run(status, said.toString());
  }

  Run javac(Jdk jdk, String sources, Object... options) throws IOException {
    List<String> arguments = arguments(sources, options);
    QUICK_START.forEach(flag -> arguments.add(0, "-J" + flag));
    return run(jdk.tool("javac"), arguments.toArray());
  }

  Run java(Object... arguments) throws IOException {
    return run(Jdk.CURRENT.tool("java"), arguments);
  }

  /** Runs a class of {@code out} under the agent. */
  Run woven(String mainClass) throws IOException {
    return java("-javaagent:" + AGENT, "-cp", "out", mainClass);
  }

  Run run(String program, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    Path log = Files.createTempFile(root.getParent(), "said", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
    Map<String, String> environment = builder.environment();
    // A JVM announces these, and the tests compare all that it prints.
    environment.keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    environment.put("LC_ALL", "C.UTF-8");
    environment.put("JAVA_HOME", Jdk.CURRENT.home().toString());
    environment.merge("MAVEN_OPTS", " " + String.join(" ", QUICK_START), String::concat);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean hasEnded = process.waitFor(MINUTES, TimeUnit.MINUTES);
      String said = new String(Files.readAllBytes(log), UTF_8);
      assertThat(hasEnded).as("%s ends, having said:%n%s", command, said).isTrue();
      return new Run(process.exitValue(), said);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    } finally {
      List<ProcessHandle> forks = process.descendants().toList();
      process.destroyForcibly();
      forks.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
