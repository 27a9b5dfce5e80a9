package dev.synth.examples.operations;

import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import java.time.Duration;
import java.util.concurrent.Callable;

/** Limits how many requests run at once. One that throws gives its slot back. */
@Synthesize
@Spec("AG count(call) <= limit")
public final class Throttle {
  @Shared
  @Range(min = 1)
  private final int limit;

  public Throttle(int limit) {
    this.limit = limit;
  }

  /** Throws {@code TimeoutException}, and does not run the request, if no slot frees in time. */
  @Operation
  public <T> T call(@Timeout Duration patience, Callable<T> request) throws Exception {
    return request.call();
  }

  public int limit() {
    return limit;
  }
}
