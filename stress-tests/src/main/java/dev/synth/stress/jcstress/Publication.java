package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * A plain write before a step is visible after a step that depends on it. No guard is involved.
 *
 * <p>Some processors reorder neither the writes nor the reads, so the reader tempts the compiler
 * instead: with nothing to order them, its second read of the payload can reuse the first.
 */
@JCStressTest
@Outcome(id = "0, .*", expect = ACCEPTABLE, desc = "The reader came early")
@Outcome(id = "1, 42", expect = ACCEPTABLE, desc = "The reader saw the flag and the payload")
@Outcome(expect = FORBIDDEN, desc = "The reader saw the flag without the payload")
@State
@Synthesize
public class Publication {
  @Shared private boolean published;
  private int payload;

  /** Keeps the first read from being optimized away. */
  int digest;

  @Actor
  @ThreadMethod
  public void writer() {
    payload = 42;
    published = true;
  }

  @Actor
  @ThreadMethod
  public void reader(II_Result result) {
    digest = dawdle(payload);
    result.r1 = 0;
    result.r2 = 0;
    if (published) {
      result.r1 = 1;
      result.r2 = payload;
    }
  }

  /** Takes time without touching memory. */
  static int dawdle(int seed) {
    int value = seed;
    for (int i = 0; i < 100; i++) {
      value = value * value + i;
    }
    return value;
  }
}
