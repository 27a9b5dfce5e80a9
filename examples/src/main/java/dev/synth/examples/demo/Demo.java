package dev.synth.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Prints one example's specs and guards from its report, and what its {@code main} prints when the
 * same source is compiled without the processor and with it.
 */
public final class Demo {
  private static final int PATIENCE_SECONDS = 60;
  private static final int GUTTER = 4;

  private final Path agent;
  private final Path target;

  /** Takes {@code synth.jar}, and the build directory of this module. */
  Demo(Path agent, Path target) {
    this.agent = agent;
    this.target = target;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length != 3) {
      throw new IllegalArgumentException("usage: Demo AGENT_JAR BUILD_DIRECTORY EXAMPLE");
    }
    new Demo(Path.of(args[0]), Path.of(args[1])).show(args[2]).forEach(System.out::println);
  }

  List<String> show(String example) throws IOException, InterruptedException {
    Path file = target.resolve("synth-reports").resolve(example + ".txt");
    if (!Files.exists(file)) {
      throw new IllegalArgumentException(
          "no example is named " + example + ": " + file.getParent() + " has a report for each");
    }
    List<String> report = Files.readAllLines(file);
    String mainClass = report.get(0).split(" ", 2)[0];

    List<String> lines = new ArrayList<>(List.of(report.get(0), ""));
    lines.addAll(section(report, "Specs"));
    lines.addAll(section(report, "Guarded regions"));
    if (!hasMain(mainClass)) {
      lines.add(example + " has no main method to run. The examples with thread methods have.");
      return lines;
    }
    lines.addAll(
        sideBySide(
            run("Unsynchronized", "-cp", target.resolve("unsynchronized").toString(), mainClass),
            run(
                "Woven",
                "-javaagent:" + agent,
                "-cp",
                target.resolve("classes").toString(),
                mainClass)));
    return lines;
  }

  private static boolean hasMain(String className) {
    try {
      Class.forName(className, false, Demo.class.getClassLoader())
          .getMethod("main", String[].class);
      return true;
    } catch (ClassNotFoundException | NoSuchMethodException absent) {
      return false;
    }
  }

  /** From a heading to the next blank line, that line included. */
  private static List<String> section(List<String> report, String heading) {
    List<String> rest = report.stream().dropWhile(line -> !line.startsWith(heading)).toList();
    if (!rest.contains("")) {
      throw new IllegalStateException("the report has no section '" + heading + "'");
    }
    return rest.subList(0, rest.indexOf("") + 1);
  }

  /** A column: the title, and under it what a new JVM prints. */
  private List<String> run(String title, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(arguments));
    Path log = target.resolve("demo.log");
    Process jvm =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean succeeded = jvm.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && jvm.exitValue() == 0;
      String output = new String(Files.readAllBytes(log), UTF_8);
      if (!succeeded) {
        throw new IllegalStateException(command + " failed or did not end:\n" + output);
      }
      List<String> column = new ArrayList<>(List.of(title));
      output.lines().forEach(line -> column.add("  " + line));
      return column;
    } finally {
      jvm.destroyForcibly();
    }
  }

  private static List<String> sideBySide(List<String> left, List<String> right) {
    int width = left.stream().mapToInt(String::length).max().orElse(0) + GUTTER;
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < Math.max(left.size(), right.size()); row++) {
      String start = row < left.size() ? left.get(row) : "";
      String end = row < right.size() ? right.get(row) : "";
      rows.add((start + " ".repeat(width - start.length()) + end).stripTrailing());
    }
    return rows;
  }
}
