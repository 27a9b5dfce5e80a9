package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PausableExecutorTest {
  private final List<Task> workers = new ArrayList<>();
  private final PausableExecutor executor =
      new PausableExecutor(task -> workers.add(Task.start(task)));

  @Test
  @FailsUnsynchronized
  void resumingStartsEveryTaskThatCameDuringThePause() throws Exception {
    AtomicInteger ran = new AtomicInteger();
    executor.pause();
    for (int task = 0; task < 3; task++) {
      executor.execute(ran::incrementAndGet);
      workers.get(task).assertHeld();
    }
    assertThat(ran).hasValue(0);

    executor.resume();
    Task.finish(workers.toArray(Task[]::new));
    assertThat(ran).hasValue(3);
  }

  @Test
  void pausingDoesNotWaitForARunningTask() throws Exception {
    Pause running = new Pause();
    executor.execute(running);
    running.awaitBegun();
    executor.pause();
    running.end();
    Task.finish(workers.get(0));
    assertThat(executor.isPaused()).isTrue();
  }
}
