package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.When;

/** Counts jobs down to zero, and then lets everyone through for good. */
@Synthesize
@Spec("AG remaining >= 0")
public final class Countdown {
  @Shared
  @Range(min = 0)
  private int remaining;

  public Countdown(int jobs) {
    remaining = jobs;
  }

  /** Tells whether this was the last job. */
  @Operation
  @Atomic
  public boolean jobDone() {
    if (remaining == 0) {
      return false;
    }
    remaining--;
    return remaining == 0;
  }

  @Operation
  @Atomic
  @When("remaining == 0")
  public void awaitAll() throws InterruptedException {}

  public int remaining() {
    return remaining;
  }
}
