package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GateTest {
  private final Gate gate = new Gate();

  private static Thread parked(Runnable task) {
    Thread thread = Threads.started(task);
    while (thread.getState() != Thread.State.WAITING) {
      assertThat(thread.isAlive()).as("it waits").isTrue();
      Thread.yield();
    }
    return thread;
  }

  /** Waits once, and tells whether the interrupt flag is then set. */
  private FutureTask<Boolean> waiter(Admission admission, Runnable before) {
    return new FutureTask<>(
        () -> {
          gate.enter();
          before.run();
          gate.await(admission);
          gate.leave();
          return Waits.isInterrupted();
        });
  }

  @Test
  void aWakeUpBetweenTheTestAndTheWaitIsNotLost() throws Exception {
    FutureTask<Boolean> waiter = waiter(Admission.WAIT, () -> parked(gate::wake));

    Threads.started(waiter);

    assertThat(waiter.get()).isFalse();
  }

  @Test
  void anInterruptEndsAWaitAndKeepsTheFlag() throws Exception {
    FutureTask<Boolean> waiter = waiter(Admission.WAIT, () -> {});

    parked(waiter).interrupt();

    assertThat(waiter.get()).isTrue();
  }

  @Test
  void aPendingInterruptDoesNotMakeAWaiterSpin() throws Exception {
    FutureTask<Boolean> waiter =
        waiter(Admission.WAIT_UNINTERRUPTIBLY, () -> Thread.currentThread().interrupt());

    parked(waiter);
    gate.wake();

    assertThat(waiter.get()).isTrue();
  }
}
