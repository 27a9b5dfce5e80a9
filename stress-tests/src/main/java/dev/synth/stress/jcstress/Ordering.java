package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A spec orders two pieces of opaque code, and the second sees what the first did. */
@JCStressTest
@Outcome(id = "42", expect = ACCEPTABLE, desc = "The follower went second")
@Outcome(expect = FORBIDDEN, desc = "The follower went first, or saw stale data")
@State
@Synthesize
@Spec("AG (follower@reading -> done(leader))")
public class Ordering {
  private int answer;

  @Actor
  @ThreadMethod
  public void leader() {
    answer = 42;
  }

  @Actor
  @ThreadMethod
  public void follower(I_Result result) {
    reading:
    result.r1 = answer;
  }
}
