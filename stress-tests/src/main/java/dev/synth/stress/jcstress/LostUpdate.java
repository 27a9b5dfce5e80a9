package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** One increment is a single step. The other is two, which only a guard keeps together. */
@JCStressTest
@Outcome(id = "2", expect = ACCEPTABLE, desc = "Both increments count")
@Outcome(expect = FORBIDDEN, desc = "An increment was lost")
@State
@Synthesize
@Spec("AG (done(oneStep) && done(twoSteps) -> total == 2)")
public class LostUpdate {
  @Shared private int total;

  @Actor
  @ThreadMethod
  public void oneStep() {
    total++;
  }

  @Actor
  @ThreadMethod
  public void twoSteps() {
    int seen = total;
    Thread.onSpinWait();
    total = seen + 1;
  }

  @Arbiter
  public void judge(I_Result result) {
    result.r1 = total;
  }
}
