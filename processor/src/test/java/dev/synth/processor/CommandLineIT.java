package dev.synth.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain javac and java, with the built jars, in a folder outside the checkout. */
class CommandLineIT {
  private static final String AGENT = System.getProperty("synth.agent.jar");
  private static final String PROCESSOR = System.getProperty("synth.processor.jar");
  private static final String MONITOR = "Rally_SynthMonitor";
  private static final String RALLY =
      """
      import dev.synth.*;

      @Synthesize
      @Spec("AG (hit[0]@stroke -> turn == 0) && AG (hit[1]@stroke -> turn == 1)")
      @Spec("forall i in hit: AG (wants(hit[i]@stroke) -> AF hit[i]@stroke)")
      public class Rally {
        @Shared private int turn;

        @ThreadMethod(count = 2)
        void hit(@Id int side, String sound) {
          for (int i = 0; i < 3; i++) {
            stroke:
            System.out.print(sound);
            turn = 1 - side;
          }
        }

        public static void main(String[] args) throws InterruptedException {
          Rally rally = new Rally();
          Thread other = new Thread(() -> rally.hit(0, "ping"));
          other.start();
          rally.hit(1, "pong");
          other.join();
        }
      }
      """;

  @TempDir static Path home;

  private record Run(int status, String said) {}

  @BeforeAll
  static void compileRally() throws Exception {
    assertThat(javac("out", RALLY)).isEqualTo(new Run(0, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "=granularity=coarse", "=granularity=fine"})
  void runsSynchronized(String options) throws Exception {
    assertThat(call("java", List.of("-javaagent:" + AGENT + options, "-cp", "out", "Rally")))
        .isEqualTo(new Run(0, "pingpong".repeat(3)));
  }

  @Test
  void refusesToRunWithoutTheAgent() throws Exception {
    for (String path : List.of("out", "out" + File.pathSeparator + AGENT)) {
      failsToRun(call("java", List.of("-cp", path, "Rally")), "-javaagent");
    }
  }

  @Test
  void aWrongAgentOptionStopsTheJvmAndListsTheRightOnes() throws Exception {
    Run run = call("java", List.of("-javaagent:" + AGENT + "=fine", "-cp", "out", "Rally"));

    failsToRun(run, "granularity=auto", "granularity=coarse", "granularity=fine", "check");
  }

  @Test
  void refusesToRunWithAMissingOrStaleMonitor() throws Exception {
    List<String> launch = List.of("-javaagent:" + AGENT, "-cp", "changed", "Rally");
    Path monitor = home.resolve("changed").resolve(MONITOR + ".class");
    assertThat(javac("changed", RALLY.replace("turn = 1 - side", "turn ^= 1")).status()).isZero();

    Files.delete(monitor);
    failsToRun(call("java", launch), "the monitor of Rally is missing", MONITOR);
    Files.copy(home.resolve("out").resolve(monitor.getFileName()), monitor);
    failsToRun(call("java", launch), "the monitor of Rally is stale");
  }

  @Test
  void aSecondCompileGivesTheSameBytes() throws Exception {
    assertThat(javac("again", RALLY, "-J-Duser.language=tr").status()).isZero();

    assertThat(contents("again"))
        .containsKeys("Rally.class", "Rally.txt", MONITOR + ".java")
        .isEqualTo(contents("out"));
  }

  @ParameterizedTest
  @CsvSource({
    "-J-Xmx256m, -Asynth.timeout=2, -Asynth.timeout=SECONDS raises the limit",
    "-J-Xmx40m, -Asynth.timeout=600, javac -J-Xmx raises the limit"
  })
  void aLimitEndsTheCompileWithoutAStackTrace(String heap, String timeout, String message)
      throws Exception {
    String endless =
        """
        import dev.synth.*;
        @Synthesize @Spec("AG x[0] >= 0") class Rally {
          @Shared private final long[] x = new long[200];
          @ThreadMethod void run() { while (true) x[0]++; }
        }
        """;

    Run run = javac("limit", endless, heap, timeout);

    assertThat(run.status()).isOne();
    assertThat(run.said()).contains("[synth:limit]", message).doesNotContain("\tat ");
  }

  private static void failsToRun(Run run, String... words) {
    assertThat(run.status()).isNotZero();
    assertThat(run.said()).contains(words).doesNotContain("pong");
  }

  private static Map<String, String> contents(String folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(home.resolve(folder))) {
      for (Path file : files.toList()) {
        contents.put(
            file.getFileName().toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  private static Run javac(String out, String source, String... options) throws Exception {
    Files.writeString(home.resolve("Rally.java"), source);
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-Xlint:all", "-Werror", "-cp", AGENT, "-processorpath", PROCESSOR));
    arguments.addAll(List.of("-Asynth.report=" + out, "-d", out, "Rally.java"));
    Files.createDirectories(home.resolve(out));
    return call("javac", arguments);
  }

  private static Run call(String tool, List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
    Path said = home.resolve("said.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(said.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      return new Run(process.exitValue(), Files.readString(said, StandardCharsets.ISO_8859_1));
    } finally {
      process.destroyForcibly();
    }
  }
}
