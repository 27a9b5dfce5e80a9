package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** A caller that is interrupted as its guard comes true leaves no trace and swallows no signal. */
@JCStressTest
@Outcome(id = "true, true, false", expect = ACCEPTABLE, desc = "The wake-up won")
@Outcome(id = "false, true, false", expect = ACCEPTABLE, desc = "The interrupt won")
@Outcome(expect = FORBIDDEN, desc = "The next waiter slept on, or the permit is still free")
@State
public class WakeUpOrInterrupt {
  private final GivingUp givingUp = new GivingUp();

  @Actor
  public void waiter() {
    givingUp.waitPatiently();
  }

  @Actor
  public void giver(ZZZ_Result result) {
    givingUp.race(GivingUp.FOREVER, Thread::interrupt, result);
  }
}
