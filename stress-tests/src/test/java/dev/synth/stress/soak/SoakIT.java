package dev.synth.stress.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import dev.synth.stress.support.Twins;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Woven examples come through a soak, and their unsynchronized twins do not. */
@Isolated("The twins race only on two cores")
class SoakIT {
  private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("soak.minutes"));
  private static final String NO_DEAD_SPACE = "-XX:MarkSweepAlwaysCompactCount=1";
  private static final String CALLS = System.getProperty("soak.calls");

  @ParameterizedTest
  @MethodSource(Jvm.GRANULARITIES)
  void nothingIsViolatedLostOrRetained(String granularity) throws Exception {
    soak(granularity);
  }

  /** Fine-grained steps overlap most, so there a false alarm would be likeliest. */
  @Test
  void theCheckOptionFindsNothing() throws Exception {
    soak("fine,check");
  }

  private static void soak(String granularity) throws Exception {
    Jvm.Exit exit =
        Jvm.run(
            Jvm.directory("soak-" + granularity),
            LIMIT,
            List.of(
                Jvm.agent(granularity),
                "-XX:+UseSerialGC",
                NO_DEAD_SPACE,
                Soak.class.getName(),
                CALLS));
    System.out.print("soak " + granularity + ": " + exit.output());
    assertThat(exit.status()).as(exit.output()).isZero();
  }

  @Test
  void unsynchronizedTwinsAreCaught() throws Exception {
    Path directory = Jvm.directory("soak-unsynchronized");
    Twins.unsynchronize(directory, Workload.SUBJECTS.stream().map(Class::getName).toList());
    assertThat(Jvm.run(directory, LIMIT, List.of(Soak.class.getName(), CALLS)).output())
        .contains(Soak.VIOLATION + " java.lang.AssertionError: expected")
        .doesNotContain("each kind of fault");
  }
}
