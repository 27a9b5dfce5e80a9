package dev.synth.examples.threads;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PhilosophersTest {
  private final Philosophers table = new Philosophers();
  private final Pause eating = new Pause();

  @Test
  @FailsUnsynchronized
  void bothNeighboursWaitForADiner() throws Exception {
    Task diner = Task.start(() -> table.philosopher(0, List.of(eating)));
    eating.awaitBegun();
    Task right = Task.start(() -> table.philosopher(1, List.of(() -> {})));
    Task left = Task.start(() -> table.philosopher(3, List.of(() -> {})));
    right.assertHeld();
    left.assertHeld();

    eating.end();
    Task.finish(diner, right, left);
  }

  @Test
  void oppositeSeatsEatTogether() throws Exception {
    Task diner = Task.start(() -> table.philosopher(0, List.of(eating)));
    eating.awaitBegun();

    int[] meals = {0};
    table.philosopher(2, nCopies(3, () -> meals[0]++));
    assertThat(meals).containsExactly(3);
    eating.end();
    Task.finish(diner);
  }

  @Test
  void aFullTableNeitherDeadlocksNorSharesAFork() throws Exception {
    int[] uses = new int[Philosophers.SEATS];
    Task.together(
        IntStream.range(0, uses.length)
            .mapToObj(seat -> diner(seat, uses))
            .toArray(Runnable[]::new));
    assertThat(uses).containsOnly(4_000);
  }

  private Runnable diner(int seat, int[] uses) {
    Runnable meal =
        () -> {
          uses[seat]++;
          uses[(seat + 1) % uses.length]++;
        };
    return () -> table.philosopher(seat, nCopies(2_000, meal));
  }
}
