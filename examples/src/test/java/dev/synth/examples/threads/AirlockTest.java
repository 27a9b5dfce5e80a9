package dev.synth.examples.threads;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class AirlockTest {
  private final Airlock airlock = new Airlock();
  private final List<Boolean> sealed = new CopyOnWriteArrayList<>();
  private final Runnable passage = () -> sealed.add(airlock.isSealed());

  @Test
  @FailsUnsynchronized
  void oneDoorWaitsForTheOtherToClose() throws Exception {
    Pause passing = new Pause();
    Task inner = Task.start(() -> airlock.innerDoor(List.of(passing)));
    passing.awaitBegun();
    Task outer = Task.held(() -> airlock.outerDoor(List.of(passage)));

    passing.end();
    Task.finish(inner, outer);
    assertThat(sealed).containsExactly(true);
  }

  @Test
  void theDoorsNeedNotTakeTurns() {
    airlock.outerDoor(nCopies(3, passage));
    airlock.innerDoor(nCopies(3, passage));
    assertThat(sealed).hasSize(6).containsOnly(true);
  }

  @Test
  void itStaysSealedUnderContention() throws Exception {
    Task.together(
        () -> airlock.innerDoor(nCopies(1_000, passage)),
        () -> airlock.outerDoor(nCopies(1_000, passage)));
    assertThat(sealed).hasSize(2_000).containsOnly(true);
  }
}
