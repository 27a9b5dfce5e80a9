package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import dev.synth.When;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** Adds up work that many threads report, for others who wait for some or all of it. */
@Synthesize
@Spec("AG (0 <= completed && completed <= total)")
public final class ProgressTracker {
  @Shared
  @Range(min = 0)
  private final long total;

  @Shared private long completed;

  public ProgressTracker(long total) {
    this.total = total;
  }

  /** Work beyond the total is not counted. */
  @Operation
  @Atomic
  public void advance(@Range(min = 0) long amount) {
    completed += Math.min(amount, total - completed);
  }

  @Operation
  @When("completed >= milestone")
  public void awaitProgress(long milestone) throws InterruptedException {}

  @Operation
  @When("completed == total")
  public void awaitDone(@Timeout Duration patience) throws InterruptedException, TimeoutException {}

  public long remaining() {
    return total - completed;
  }
}
