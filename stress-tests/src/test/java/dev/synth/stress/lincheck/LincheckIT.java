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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lincheck finds no fault in woven classes, and a deadlock in each that lacks a signal. */
class LincheckIT {
  private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("lincheck.minutes"));

  @ParameterizedTest
  @ValueSource(strings = {"coarse", "fine"})
  void everyScenarioPasses(String granularity) throws Exception {
    assertVerdicts(Jvm.directory("lincheck-" + granularity), granularity, "passes");
  }

  /** This also shows that Lincheck's spurious wake-ups do not stand in for a signal. */
  @ParameterizedTest
  @ValueSource(strings = {"coarse", "fine"})
  void everyScenarioDeadlocksWithoutItsSignal(String granularity) throws Exception {
    Path directory = Jvm.directory("lincheck-no-signal-" + granularity);
    for (Scenario scenario : Scenario.values()) {
      Twins.removeSignal(directory, scenario.monitor, granularity, scenario.signaller);
    }
    assertVerdicts(directory, granularity, "deadlocks");
  }

  private static void assertVerdicts(Path directory, String granularity, String verdict)
      throws IOException, InterruptedException {
    List<String> names = Stream.of(Scenario.values()).map(Scenario::name).toList();
    List<String> arguments = new ArrayList<>();
    arguments.addAll(
        List.of(Jvm.agent(granularity), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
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
