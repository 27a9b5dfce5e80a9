package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import org.junit.jupiter.api.Test;

class CountdownTest {
  private final Countdown countdown = new Countdown(2);

  @Test
  @FailsUnsynchronized
  void theLastJobLetsEveryoneThroughForGood() throws Exception {
    Task[] waiters = {
      Task.held(countdown::awaitAll), Task.held(countdown::awaitAll), Task.held(countdown::awaitAll)
    };
    assertThat(countdown.jobDone()).isFalse();
    waiters[0].assertHeld();

    assertThat(countdown.jobDone()).isTrue();
    Task.finish(waiters);
    assertThat(countdown.jobDone()).isFalse();
    countdown.awaitAll();
    assertThat(countdown.remaining()).isZero();
  }
}
