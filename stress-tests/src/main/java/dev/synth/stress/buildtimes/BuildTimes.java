package dev.synth.stress.buildtimes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Times whole runs of javac and java, and prints Markdown. Each figure is the median of a few runs.
 *
 * <p>Arguments: the agent's jar, the processor's jar, and a folder to work in.
 */
public final class BuildTimes {
  private record Run(double seconds, long peakMegabytes) {}

  private static final String SOURCE = "Subject.java";
  private static final int SCALING_RUNS = 3;
  private static final int EVERYDAY_RUNS = 7;
  private static final long POLL_MILLIS = 20;

  private final String agent;
  private final String processor;
  private final Path folder;

  private BuildTimes(String agent, String processor, Path folder) {
    this.agent = agent;
    this.processor = processor;
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    BuildTimes times = new BuildTimes(args[0], args[1], Files.createDirectories(Path.of(args[2])));
    times.everyday();
    times.scaling();
  }

  private void everyday() throws IOException, InterruptedException {
    Files.writeString(folder.resolve(SOURCE), Shapes.buffer());
    Run plain = median(EVERYDAY_RUNS, "javac", "-proc:none", "-cp", agent, "-d", "plain", SOURCE);
    Run processed = compile(EVERYDAY_RUNS);
    Run bare = median(EVERYDAY_RUNS, "java", "-cp", "plain", "Subject");
    Run woven = median(EVERYDAY_RUNS, "java", "-javaagent:" + agent, "-cp", "out", "Subject");
    System.out.println(
        "| A bounded buffer | Without Synth | With | Ratio |\n| --- | --- | --- | --- |");
    compare("javac", plain, processed);
    compare("java", bare, woven);
  }

  private static void compare(String tool, Run without, Run with) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f s | %.2f s | %.1f |%n",
        tool,
        without.seconds(),
        with.seconds(),
        with.seconds() / without.seconds());
  }

  private void scaling() throws IOException, InterruptedException {
    System.out.println("\n| Shape | Size | Seconds | Peak MB |\n| --- | --- | --- | --- |");
    for (Shapes.Shape shape : Shapes.SCALING) {
      for (int size : shape.sizes()) {
        Files.writeString(folder.resolve(SOURCE), shape.source().apply(size));
        Run run = compile(SCALING_RUNS, "-J-Xmx1g");
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %.1f | %d |%n",
            shape.name(),
            size,
            run.seconds(),
            run.peakMegabytes());
      }
    }
  }

  /** Runs javac with the processor. */
  private Run compile(int runs, String... options) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-cp", agent, "-processorpath", processor, "-d", "out", SOURCE));
    return median(runs, "javac", arguments.toArray(String[]::new));
  }

  private Run median(int runs, String tool, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", tool).toString()));
    command.addAll(List.of(arguments));
    List<Run> results = new ArrayList<>();
    while (results.size() < runs) {
      results.add(run(command));
    }
    results.sort(Comparator.comparingDouble(Run::seconds));
    return results.get(runs / 2);
  }

  private Run run(List<String> command) throws IOException, InterruptedException {
    Path log = folder.resolve("output.log");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    long peak = 0;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMegabytes(process));
    }
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(log));
    }
    return new Run((System.nanoTime() - start) / 1e9, peak);
  }

  /**
   * The most resident memory so far, where Linux tells; 0 elsewhere, or once the process is gone.
   */
  private static long peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException unavailable) {
      return 0;
    }
  }
}
