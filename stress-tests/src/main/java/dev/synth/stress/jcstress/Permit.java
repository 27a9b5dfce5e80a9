package dev.synth.stress.jcstress;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import dev.synth.When;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** One thing to compete for. */
@Synthesize
final class Permit {
  @Shared private boolean isFree;

  @Operation
  @Atomic
  @When("isFree")
  void take(@Timeout Duration patience) throws InterruptedException, TimeoutException {
    isFree = false;
  }

  @Operation
  @Atomic
  void give() {
    isFree = true;
  }

  boolean isFree() {
    return isFree;
  }
}
