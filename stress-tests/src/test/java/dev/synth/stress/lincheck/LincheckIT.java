package dev.synth.stress.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import dev.synth.stress.support.Twins;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Lincheck finds no fault in woven classes, and a deadlock in each that lacks a signal. */
@Execution(ExecutionMode.CONCURRENT)
class LincheckIT {
  private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("lincheck.minutes"));

  @ParameterizedTest
  @MethodSource(Jvm.GRANULARITIES)
  void everyScenarioPassesAndEveryAtomicExampleIsLinearizable(String granularity) throws Exception {
    assertVerdicts(
        Jvm.directory("lincheck-" + granularity),
        List.of(Jvm.agent(granularity)),
        names(Scenario.values(), AtomicExample.values()),
        "passes");
  }

  /** This also shows that Lincheck's spurious wake-ups do not stand in for a signal. */
  @ParameterizedTest
  @MethodSource(Jvm.FEWER_GRANULARITIES)
  void everyScenarioDeadlocksWithoutItsSignal(String granularity) throws Exception {
    Path directory = Jvm.directory("lincheck-no-signal-" + granularity);
    removeSignals(directory, granularity);
    assertVerdicts(
        directory, List.of(Jvm.agent(granularity)), names(Scenario.values()), "deadlocks");
  }

  /** Only the long run explores them all, and it should not be the first to find one stale. */
  @ParameterizedTest
  @MethodSource(Jvm.GRANULARITIES)
  void everyScenarioNamesOneSignal(String granularity, @TempDir Path directory) throws IOException {
    removeSignals(directory, granularity);
  }

  private static void removeSignals(Path directory, String granularity) throws IOException {
    for (Scenario scenario : Scenario.values()) {
      scenario.removeSignal(directory, granularity);
    }
  }

  @Test
  void noUnsynchronizedTwinIsLinearizable() throws Exception {
    Path directory = Jvm.directory("lincheck-unsynchronized");
    Twins.unsynchronize(
        directory,
        Stream.of(AtomicExample.values()).map(example -> example.subject.getName()).toList());
    assertVerdicts(directory, List.of(), names(AtomicExample.values()), "diverges");
  }

  private static List<String> names(Enum<?>[]... groups) {
    return Stream.of(groups).flatMap(Stream::of).map(Enum::name).toList();
  }

  private static void assertVerdicts(
      Path directory, List<String> agent, List<String> names, String verdict)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(agent);
    arguments.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    // With one processor a Room does not spin. Lincheck would take so long a loop for a livelock.
    arguments.add("-XX:ActiveProcessorCount=1");
    arguments.addAll(
        List.of(Explorer.class.getName(), System.getProperty("lincheck.interleavings")));
    arguments.addAll(names);

    Jvm.Exit exit = Jvm.run(directory, LIMIT, arguments);
    assertThat(exit.output().lines().filter(line -> line.matches("[A-Z_]+: \\w+")))
        .as("the verdicts in %s", directory)
        .containsExactlyElementsOf(names.stream().map(name -> name + ": " + verdict).toList());
    assertThat(exit.status()).isZero();
  }
}
