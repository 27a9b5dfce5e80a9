package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class TaskPoolTest {
  @Test
  @FailsUnsynchronized
  void awaitIdleWaitsForTheLastTask() throws Exception {
    Queue<Runnable> queued = new ArrayDeque<>();
    TaskPool pool = new TaskPool(queued::add);
    pool.execute(() -> {});
    pool.execute(
        () -> {
          throw new ArithmeticException();
        });
    Task waiter = Task.held(pool::awaitIdle);

    queued.remove().run();
    assertThat(pool.liveTasks()).isOne();
    waiter.assertHeld();
    assertThatThrownBy(queued.remove()::run).isInstanceOf(ArithmeticException.class);
    Task.finish(waiter);
  }

  @Test
  void aRejectionIsCountedOutOnceWhoeverThrowsIt() {
    Runnable reject =
        () -> {
          throw new RejectedExecutionException();
        };
    for (TaskPool pool : List.of(new TaskPool(task -> reject.run()), new TaskPool(Runnable::run))) {
      assertThatThrownBy(() -> pool.execute(reject)).isInstanceOf(RejectedExecutionException.class);
      assertThat(pool.liveTasks()).isZero();
    }
  }
}
