package dev.synth.stress.jcstress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import dev.synth.stress.support.Twins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.runners.TestList;

/** Every jcstress test is clean when woven, and shows its forbidden outcome in a twin. */
@Isolated("Races need both actors on a core at once")
class JcstressIT {
  /** With no synchronization nobody waits, so these tests have twins that lack a signal. */
  private static final List<String> WAKE_UPS =
      Stream.of(LostWakeUp.class, WakeUpOrInterrupt.class, WakeUpOrTimeout.class)
          .map(Class::getName)
          .toList();

  private static final List<String> RACES =
      TestList.tests().stream().filter(test -> !WAKE_UPS.contains(test)).sorted().toList();

  /** A sample that starts a thread is slow, and jcstress takes whole strides whatever the time. */
  private static final List<String> SHORT_STRIDES =
      List.of("-strideSize", "16", "-strideCount", "4");

  /** The fine monitor has the tuned one's lock, and the coarse one has the JDK's. */
  @ParameterizedTest
  @MethodSource(Jvm.FEWER_GRANULARITIES)
  void wovenClassesShowNoForbiddenOutcome(String granularity) throws Exception {
    assertClean(RACES, granularity, List.of());
  }

  @ParameterizedTest
  @MethodSource(Jvm.GRANULARITIES)
  void wovenClassesLoseNoWakeUp(String granularity) throws Exception {
    assertClean(WAKE_UPS, granularity, SHORT_STRIDES);
  }

  private static void assertClean(List<String> tests, String granularity, List<String> strides)
      throws Exception {
    Path directory = Jvm.directory(granularity);
    if (Boolean.getBoolean("jcstress.long")) {
      LongRun.assertClean(directory, tests, Jvm.agent(granularity), strides);
      return;
    }
    ShortRun woven = new ShortRun(directory, List.of(Jvm.agent(granularity)), strides);
    for (String test : tests) {
      woven.assertClean(test);
    }
  }

  /** On a busy machine races are rare, so a twin gets longer and longer. */
  @Test
  void unsynchronizedTwinsShowTheirForbiddenOutcomes() throws IOException {
    assertThat(RACES).isNotEmpty();
    Path directory = Jvm.directory("unsynchronized");
    Twins.unsynchronize(directory, RACES);
    ShortRun twins = new ShortRun(directory, List.of(), List.of());
    for (String test : RACES) {
      twins.assertForbidden(test, ShortRun.MILLIS, 1_000, 3_000, 10_000);
    }
  }

  @ParameterizedTest
  @MethodSource(Jvm.FEWER_GRANULARITIES)
  void aMonitorWithoutItsSignalLosesAWakeUp(String granularity) throws IOException {
    Path directory = Jvm.directory("no-signal-" + granularity);
    Twins.removeSignal(
        directory, LostWakeUp.class.getName() + "_Door_SynthMonitor", granularity, "unlockLine.*");
    Twins.removeSignal(directory, permit("Swept"), granularity, "give.*End");
    assertLoseAWakeUp(directory, WAKE_UPS, granularity);
  }

  /** Only the tuned monitor wakes one waiter at a time, so only there can one swallow a signal. */
  @ParameterizedTest
  @ValueSource(strings = {"Common", "Sorted"})
  void aCallerThatGivesUpWithoutHandingOverSwallowsAWakeUp(String kind) throws IOException {
    Path directory = Jvm.directory("no-hand-over");
    Twins.removeSignal(directory, permit(kind), "auto", "take(?!.*(End|Abort)).*");
    assertLoseAWakeUp(directory, List.of(WakeUpOrInterrupt.class.getName()), "auto");
  }

  private static String permit(String kind) {
    return Permit.class.getName() + "_" + kind + "_SynthMonitor";
  }

  private static void assertLoseAWakeUp(Path directory, List<String> tests, String granularity)
      throws IOException {
    ShortRun twins = new ShortRun(directory, List.of(Jvm.agent(granularity)), SHORT_STRIDES);
    for (String test : tests) {
      twins.assertForbidden(test, ShortRun.MILLIS);
    }
  }
}
