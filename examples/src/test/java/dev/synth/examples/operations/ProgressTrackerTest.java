package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTrackerTest {
  private final ProgressTracker tracker = new ProgressTracker(10_000_000_000L);

  @Test
  @FailsUnsynchronized
  void eachWaiterGoesAtItsOwnMilestone() throws Exception {
    Task done = Task.held(() -> tracker.awaitDone(Duration.ofDays(1)));
    Task far = Task.held(() -> tracker.awaitProgress(5_000_000_000L));
    Task near = Task.held(() -> tracker.awaitProgress(7));

    tracker.advance(7);
    Task.finish(near);
    far.assertHeld();
    done.assertHeld();
    tracker.advance(Long.MAX_VALUE);
    Task.finish(far, done);
    assertThat(tracker.remaining()).isZero();
  }

  @Test
  @FailsUnsynchronized
  void progressCannotGoBackwards() {
    assertThatThrownBy(() -> tracker.advance(-1)).isInstanceOf(IllegalArgumentException.class);
  }
}
