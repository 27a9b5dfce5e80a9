package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/**
 * A step that makes a guard true wakes the thread that is racing to wait for it.
 *
 * <p>The opener keeps watch and rescues a forgotten waiter with an interrupt, so that a lost
 * wake-up is an outcome and not a hang. jcstress's termination mode would take far fewer samples.
 */
@JCStressTest
@Outcome(id = "true", expect = ACCEPTABLE, desc = "The waiter got through by itself")
@Outcome(expect = FORBIDDEN, desc = "The waiter slept on although its guard was true")
@State
public class LostWakeUp {
  private static final int SPINS = 1 << 12;

  /** Counted in naps, so that a pause of the whole JVM costs only one. */
  private static final int NAPS = 3_000;

  /** After one loss the verdict is in, and every further sample would take all its naps. */
  private static volatile boolean lost;

  private final Door door = new Door();
  private volatile @Nullable Thread waiting;
  private volatile boolean through;

  @Synthesize
  @Spec("AG (pass@doorway -> open)")
  static class Door {
    @SuppressWarnings("UnusedVariable") // The spec reads it.
    @Shared
    private boolean open;

    @ThreadMethod
    void unlock() {
      open = true;
    }

    @ThreadMethod
    void pass(Runnable action) throws InterruptedException {
      doorway:
      action.run();
    }
  }

  @Actor
  public void waiter() {
    if (lost) {
      return;
    }
    waiting = Thread.currentThread();
    try {
      door.pass(() -> through = true);
    } catch (InterruptedException expected) {
      // The opener has recorded the loss.
    }
  }

  @Actor
  public void opener(Z_Result result) {
    door.unlock();
    if (!lost && !getsThrough()) {
      lost = true;
      Thread sleeper = waiting;
      if (sleeper != null) {
        sleeper.interrupt();
      }
    }
    result.r1 = !lost;
  }

  private boolean getsThrough() {
    for (int spin = 0; spin < SPINS && !through; spin++) {
      Thread.onSpinWait();
    }
    try {
      for (int nap = 0; nap < NAPS && !through; ) {
        Thread.sleep(1);
        nap += waiting == null ? 0 : 1;
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("nobody interrupts the opener", e);
    }
    return through;
  }
}
