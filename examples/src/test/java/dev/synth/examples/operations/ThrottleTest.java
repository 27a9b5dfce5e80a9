package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ThrottleTest {
  private static final Duration LONG = Duration.ofDays(1);

  private final Throttle throttle = new Throttle(2);
  private final Pause request = new Pause();

  private Task occupy() throws InterruptedException {
    Task task = Task.call(() -> throttle.call(Duration.ZERO, Executors.callable(request)));
    request.awaitBegun();
    return task;
  }

  @Test
  @FailsUnsynchronized
  void aRequestOverTheLimitWaitsOrTimesOut() throws Exception {
    Task first = occupy();
    Task second = occupy();
    Task third =
        Task.held(() -> assertThat(throttle.call(LONG, () -> "served")).isEqualTo("served"));
    assertThatThrownBy(() -> throttle.call(Duration.ofMillis(1), () -> "served"))
        .isInstanceOf(TimeoutException.class);

    request.end();
    Task.finish(third);
    request.end();
    Task.finish(first, second);
  }

  @Test
  void aRequestThatThrowsGivesItsSlotBack() {
    IOException failure = new IOException();
    for (int call = 0; call <= throttle.limit(); call++) {
      assertThatThrownBy(
              () ->
                  throttle.call(
                      Duration.ZERO,
                      () -> {
                        throw failure;
                      }))
          .isSameAs(failure);
    }
  }
}
