package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** Two accounts that are never overdrawn: a debit waits for the money, and nothing overflows. */
@Synthesize
@Spec("AG (checking >= 0 && savings >= 0)")
@Spec("AG checking + savings >= 0")
public final class Balances {
  @Shared private long checking;
  @Shared private long savings;

  @Operation
  @Atomic
  public void deposit(@Range(min = 1) long amount) {
    checking += amount;
  }

  @Operation
  @Atomic
  public void withdraw(@Range(min = 1) long amount, @Timeout Duration patience)
      throws InterruptedException, TimeoutException {
    checking -= amount;
  }

  /** Moves money to savings, or back if the amount is negative. */
  @Operation
  @Atomic
  public void transfer(long amount, @Timeout Duration patience)
      throws InterruptedException, TimeoutException {
    checking -= amount;
    savings += amount;
  }

  public long savings() {
    return savings;
  }

  public long total() {
    return checking + savings;
  }
}
