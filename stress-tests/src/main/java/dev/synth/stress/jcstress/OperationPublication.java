package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** As {@link Publication}, through atomic operations. */
@JCStressTest
@Outcome(id = "0, .*", expect = ACCEPTABLE, desc = "The reader came early")
@Outcome(id = "1, 42", expect = ACCEPTABLE, desc = "The reader saw the flag and the payload")
@Outcome(expect = FORBIDDEN, desc = "The reader saw the flag without the payload")
@State
@Synthesize
public class OperationPublication {
  @Shared private int published;
  private int payload;

  /** Keeps the first read from being optimized away. */
  int digest;

  @Actor
  public void writer() {
    payload = 42;
    publish();
  }

  @Actor
  public void reader(II_Result result) {
    digest = Publication.dawdle(payload);
    result.r1 = poll();
    result.r2 = payload;
  }

  @Operation
  @Atomic
  void publish() {
    published = 1;
  }

  @Operation
  @Atomic
  int poll() {
    return published;
  }
}
