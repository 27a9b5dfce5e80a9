package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** A caller that times out as its guard comes true leaves no trace and swallows no signal. */
@JCStressTest
@Outcome(id = "true, true, false", expect = ACCEPTABLE, desc = "The wake-up won")
@Outcome(id = "false, true, false", expect = ACCEPTABLE, desc = "The timeout won")
@Outcome(expect = FORBIDDEN, desc = "The next waiter slept on, or the permit is still free")
@State
public class WakeUpOrTimeout {
  private static final long PATIENCE_NANOS = 200_000;

  private final GivingUp givingUp = new GivingUp();

  @Actor
  public void waiter() {
    givingUp.waitPatiently();
  }

  @Actor
  public void giver(ZZZ_Result result) {
    givingUp.race(Duration.ofNanos(PATIENCE_NANOS), quitter -> dawdle(), result);
  }

  /** Spreads the permit over both sides of the deadline. */
  private static void dawdle() {
    long end = System.nanoTime() + ThreadLocalRandom.current().nextLong(2 * PATIENCE_NANOS);
    while (System.nanoTime() - end < 0) {
      Thread.onSpinWait();
    }
  }
}
