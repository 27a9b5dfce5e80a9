package dev.synth.stress.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a tool in a JVM of its own, in a fresh directory that keeps its output. */
public final class Jvm {
  private Jvm() {}

  /** How a JVM ended. */
  public record Exit(int status, String output) {}

  /** The file in a run's directory that keeps its output. */
  public static final String LOG = "output.log";

  /** The method source of tests that run at each granularity. */
  public static final String GRANULARITIES = "dev.synth.stress.support.Jvm#granularities";

  /** The same for tests that only the long run repeats at every granularity. */
  public static final String FEWER_GRANULARITIES =
      "dev.synth.stress.support.Jvm#fewerGranularities";

  static List<String> fewerGranularities() {
    return List.of(System.getProperty("fewer.granularities").split(","));
  }

  static List<String> granularities() {
    return List.of(System.getProperty("stress.granularities").split(","));
  }

  public static String agent(String granularity) {
    Path jar = Path.of(System.getProperty("synth.agent.jar")).normalize();
    return "-javaagent:" + jar + "=granularity=" + granularity;
  }

  /** A new directory under {@code target/runs}. */
  public static Path directory(String name) throws IOException {
    Path runs = Files.createDirectories(Path.of("target", "runs").toAbsolutePath());
    return Files.createTempDirectory(runs, name + "-");
  }

  /** The option for the tests' class path, with the directory's {@link Twins} first. */
  public static List<String> classPath(Path directory) {
    Path twins = directory.resolve(Twins.FOLDER);
    return List.of("-cp", twins + File.pathSeparator + System.getProperty("java.class.path"));
  }

  /** Past the limit, the JVM and its forks are killed and the test fails. */
  public static Exit run(Path directory, Duration limit, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(classPath(directory));
    command.addAll(arguments);
    Path log = directory.resolve(LOG);
    Process jvm =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!jvm.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError("stuck after " + limit.toSeconds() + " s: see " + log);
      }
      return new Exit(jvm.exitValue(), new String(Files.readAllBytes(log), UTF_8));
    } finally {
      // The parent dies first, or it would replace each fork with the next.
      List<ProcessHandle> forks = jvm.descendants().toList();
      jvm.destroyForcibly();
      forks.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
