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
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Steps are sequentially consistent, also on two fields that have a lock each. */
@JCStressTest
@Outcome(id = "false, false", expect = FORBIDDEN, desc = "A read overtook its thread's write")
@Outcome(expect = ACCEPTABLE, desc = "Some interleaving explains it")
@State
@Synthesize
public class StoreBuffering {
  @Shared private boolean left;
  @Shared private boolean right;

  @Actor
  @ThreadMethod
  public void first(ZZ_Result result) {
    left = true;
    boolean seen = right;
    result.r1 = seen;
  }

  @Actor
  @ThreadMethod
  public void second(ZZ_Result result) {
    right = true;
    boolean seen = left;
    result.r2 = seen;
  }
}
