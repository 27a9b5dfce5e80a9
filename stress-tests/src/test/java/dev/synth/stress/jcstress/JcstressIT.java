package dev.synth.stress.jcstress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import dev.synth.stress.support.Twins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.runners.TestList;

/** Every jcstress test is clean when woven, and shows its forbidden outcome in a twin. */
class JcstressIT {
  /** With no synchronization nobody waits, so these tests have twins that lack a signal. */
  private static final List<String> WAKE_UPS =
      Stream.of(LostWakeUp.class, WakeUpOrInterrupt.class, WakeUpOrTimeout.class)
          .map(Class::getName)
          .toList();

  /** A sample that starts a thread is slow, and jcstress takes whole strides whatever the time. */
  private static final List<String> SHORT_STRIDES =
      List.of("-strideSize", "16", "-strideCount", "4");

  private static final String SHORT_RUN = "-f 1 -sc false -af NONE -pth false -hs 128 -iters 1";
  private static final int MILLIS = 300;

  /**
   * Races need both actors on a core at once, so on a busy machine a twin gets longer and longer.
   */
  private static final List<Integer> TWIN_MILLIS = List.of(MILLIS, 1_000, 3_000, 10_000);

  /** The fine monitor has the tuned one's lock, and the coarse one has the JDK's. */
  @ParameterizedTest
  @MethodSource(Jvm.FEWER_GRANULARITIES)
  void wovenClassesShowNoForbiddenOutcome(String granularity) throws Exception {
    assertClean(races(), granularity, List.of());
  }

  @ParameterizedTest
  @MethodSource(Jvm.GRANULARITIES)
  void wovenClassesLoseNoWakeUp(String granularity) throws Exception {
    assertClean(WAKE_UPS, granularity, SHORT_STRIDES);
  }

  private static List<String> races() {
    return TestList.tests().stream().filter(test -> !WAKE_UPS.contains(test)).toList();
  }

  private static void assertClean(List<String> tests, String granularity, List<String> strides)
      throws Exception {
    List<String> options =
        Boolean.getBoolean("jcstress.long") ? options("-m quick") : shortRun(MILLIS);
    options.addAll(agent(granularity));
    options.addAll(strides);
    Campaign woven = Campaign.run(Jvm.directory(granularity), tests, options);

    assertThat(woven.tallies())
        .as("in %s", woven.directory())
        .allSatisfy(
            (test, tally) -> {
              assertThat(tally.samples()).as("samples of %s", test).isPositive();
              assertThat(tally.forbidden()).as("forbidden outcomes of %s", test).isZero();
            });
    assertThat(woven.status()).as("jcstress's status in %s", woven.directory()).isZero();
  }

  @Test
  void unsynchronizedTwinsShowTheirForbiddenOutcomes() throws Exception {
    List<String> unseen = new ArrayList<>(races());
    assertThat(unseen).isNotEmpty();
    for (int round = 0; round < TWIN_MILLIS.size() && !unseen.isEmpty(); round++) {
      Path directory = Jvm.directory("unsynchronized");
      Twins.unsynchronize(directory, unseen);
      Campaign twins = Campaign.run(directory, unseen, shortRun(TWIN_MILLIS.get(round)));
      unseen.removeIf(test -> twins.tallies().get(test).forbidden() > 0);
    }
    assertThat(unseen).as("twins that never showed a forbidden outcome").isEmpty();
  }

  @ParameterizedTest
  @MethodSource(Jvm.FEWER_GRANULARITIES)
  void aMonitorWithoutItsSignalLosesAWakeUp(String granularity) throws Exception {
    Path directory = Jvm.directory("no-signal-" + granularity);
    Twins.removeSignal(
        directory, LostWakeUp.class.getName() + "_Door_SynthMonitor", granularity, "unlockLine.*");
    Twins.removeSignal(directory, permit("Swept"), granularity, "give.*End");
    assertForbidden(directory, WAKE_UPS, granularity);
  }

  private static String permit(String kind) {
    return Permit.class.getName() + "_" + kind + "_SynthMonitor";
  }

  /** Only the tuned monitor wakes one waiter at a time, so only there can one swallow a signal. */
  @ParameterizedTest
  @ValueSource(strings = {"Common", "Sorted"})
  void aCallerThatGivesUpWithoutHandingOverSwallowsAWakeUp(String kind) throws Exception {
    Path directory = Jvm.directory("no-hand-over");
    Twins.removeSignal(directory, permit(kind), "auto", "take(?!.*(End|Abort)).*");
    assertForbidden(directory, List.of(WakeUpOrInterrupt.class.getName()), "auto");
  }

  private static void assertForbidden(Path directory, List<String> tests, String granularity)
      throws Exception {
    List<String> options = shortRun(MILLIS);
    options.addAll(agent(granularity));
    options.addAll(SHORT_STRIDES);
    assertThat(Campaign.run(directory, tests, options).tallies())
        .allSatisfy((test, tally) -> assertThat(tally.forbidden()).as(test).isPositive());
  }

  /** Naming the JVM's arguments turns off jcstress's matrix of compilers and flags. */
  private static List<String> shortRun(int millis) {
    return options(SHORT_RUN + " -time " + millis + " -jvmArgs -XX:+UseSerialGC");
  }

  private static List<String> agent(String granularity) {
    return List.of("-jvmArgsPrepend", Jvm.agent(granularity));
  }

  private static List<String> options(String line) {
    return new ArrayList<>(List.of(line.split(" ")));
  }
}
