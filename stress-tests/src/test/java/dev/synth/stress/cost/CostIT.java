package dev.synth.stress.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What stepping, waiting and diagnosing must not cost, counted and not timed. */
@Execution(ExecutionMode.CONCURRENT)
class CostIT {
  private static Jvm.Exit run(String... arguments) throws Exception {
    return Jvm.run(Jvm.directory("cost"), Duration.ofMinutes(2), List.of(arguments));
  }

  /**
   * C1 has no escape analysis to hide an allocation. The last of each kind shows the meter works.
   */
  @ParameterizedTest
  @MethodSource(Jvm.GRANULARITIES)
  void stepsAllocateNothingAndWaitersUseNoCpu(String granularity) throws Exception {
    Jvm.Exit exit = run(Jvm.agent(granularity), "-XX:TieredStopAtLevel=1", Meter.class.getName());
    assertThat(exit.status()).as(exit.output()).isZero();
    Map<String, Long> readings =
        exit.output()
            .lines()
            .filter(line -> line.matches("[a-z ]+: \\d+"))
            .map(line -> line.split(": "))
            .collect(Collectors.toMap(parts -> parts[0], parts -> Long.valueOf(parts[1])));

    assertThat(readings.remove("bytes of a new object")).isPositive();
    assertThat(readings.remove("pollers that ran")).isPositive();
    assertThat(readings)
        .hasSize(8)
        .allSatisfy((name, value) -> assertThat(value).as(name).isZero());
  }

  @Test
  void nothingOfFlightRecorderLoadsBeforeAWaitAndNoEventWithoutARecording() throws Exception {
    String log = run(Jvm.agent("auto"), "-verbose:class", Launch.class.getName()).output();

    assertThat(log.substring(0, log.indexOf("\nstepped"))).doesNotContain("jdk.jfr", "Delays");
    assertThat(log)
        .contains("jdk.jfr.FlightRecorder", "went on")
        .doesNotContain("WaitEvent", "jdk.jfr.internal", "internal.Shadow");
  }

  @Test
  void threadsWaitOnAJvmWithoutFlightRecorder() throws Exception {
    Jvm.Exit exit =
        run(Jvm.agent("auto"), "--limit-modules=java.base,java.instrument", Launch.class.getName());
    assertThat(exit.output()).containsSubsequence("stepped", "waited", "went on");
  }

  @Test
  void theCheckOptionReachesMonitors() throws Exception {
    assertThat(run(Jvm.agent("auto,check"), Launch.class.getName()).output())
        .containsSubsequence("waited", "AssertionError", "AG remaining >= 0", "remaining = -1")
        .doesNotContain("went on");
  }
}
