package dev.synth.stress.jcstress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import dev.synth.stress.support.Twins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.runners.TestList;

/** Every jcstress test is clean when woven, and shows its forbidden outcome in a twin. */
class JcstressIT {
  private static final String WAKE_UP = LostWakeUp.class.getName();
  private static final String SHORT_RUN = "-f 1 -sc false -af NONE -pth false -hs 128 -iters 2";
  private static final int MILLIS = 300;

  /**
   * Races need both actors on a core at once, so on a busy machine a twin gets longer and longer.
   */
  private static final List<Integer> TWIN_MILLIS = List.of(MILLIS, 1_000, 3_000, 10_000);

  @ParameterizedTest
  @ValueSource(strings = {"coarse", "fine"})
  void wovenClassesShowNoForbiddenOutcome(String granularity) throws Exception {
    List<String> options =
        Boolean.getBoolean("jcstress.long") ? options("-m quick") : shortRun(MILLIS);
    options.addAll(agent(granularity));
    Campaign woven = Campaign.run(Jvm.directory(granularity), TestList.tests(), options);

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
    List<String> unseen = new ArrayList<>(TestList.tests());
    // With no synchronization nobody waits, so this test has another kind of twin.
    unseen.remove(WAKE_UP);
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
  @ValueSource(strings = {"coarse", "fine"})
  void aMonitorWithoutItsSignalLosesAWakeUp(String granularity) throws Exception {
    Path directory = Jvm.directory("no-signal-" + granularity);
    Twins.removeSignal(directory, WAKE_UP + "_Door_SynthMonitor", granularity, "unlockLine.*");
    List<String> options = shortRun(MILLIS);
    options.addAll(agent(granularity));

    Campaign twin = Campaign.run(directory, List.of(WAKE_UP), options);
    assertThat(twin.tallies().get(WAKE_UP).forbidden()).isPositive();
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
