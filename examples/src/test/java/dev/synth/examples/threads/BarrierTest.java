package dev.synth.examples.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BarrierTest {
  private final Barrier barrier = new Barrier();

  @Test
  @FailsUnsynchronized
  void nobodyStartsARoundUntilAllHaveFinishedTheLast() throws Exception {
    List<Integer> rounds = new CopyOnWriteArrayList<>();
    Task first = Task.held(() -> barrier.worker(0, rounds::add));
    Task second = Task.held(() -> barrier.worker(1, rounds::add));
    assertThat(rounds).containsExactly(0, 0);

    barrier.worker(2, rounds::add);
    Task.finish(first, second);
    assertThat(rounds).hasSize(Barrier.WORKERS * Barrier.ROUNDS).isSorted();
  }

  @Test
  void allWorkersAreInEachRoundAtOnce() throws Exception {
    List<Pause> rounds = Stream.generate(Pause::new).limit(Barrier.ROUNDS).toList();
    Task[] workers =
        IntStream.range(0, Barrier.WORKERS)
            .mapToObj(id -> Task.start(() -> barrier.worker(id, round -> rounds.get(round).run())))
            .toArray(Task[]::new);
    for (Pause round : rounds) {
      for (int i = 0; i < workers.length; i++) {
        round.awaitBegun();
      }
      for (int i = 0; i < workers.length; i++) {
        round.end();
      }
    }
    Task.finish(workers);
  }
}
