package dev.synth.internal;

import dev.synth.BrokenMonitorException;
import org.jspecify.annotations.Nullable;

/** What every generated monitor has, whatever its locks: an owner, and a way to break. */
public abstract class Monitor {
  private final Object owner;
  private @Nullable Throwable cause;
  private volatile boolean broken;

  protected Monitor(Object owner) {
    this.owner = owner;
  }

  /** Whether the calling thread is inside one of this monitor's steps. */
  protected abstract boolean isInStep();

  /** Checks that a thread may start a thread method on an object. */
  protected final void requireCallable(Object self) {
    if (self != owner) {
      throw new IllegalStateException(
          "this "
              + self.getClass().getName()
              + " shares its monitor with the object that it was cloned from. Make copies with a"
              + " constructor");
    }
    if (isInStep()) {
      throw new IllegalStateException(
          "a thread method of "
              + self.getClass().getName()
              + " was called from inside one of the same object's atomic steps");
    }
  }

  protected final boolean isIntact() {
    return !broken;
  }

  /** What a step throws once the monitor is no longer intact. */
  protected final BrokenMonitorException breakdown() {
    return new BrokenMonitorException(
        "after an exception in one of its threads, the specs of this "
            + owner.getClass().getName()
            + " can no longer be kept",
        cause);
  }

  /** Makes every later step throw. The first cause stays. The caller must wake all waiters. */
  protected final synchronized void breakDown(@Nullable Throwable thrown) {
    if (!broken) {
      cause = thrown;
      broken = true;
    }
  }

  /** Lets a call of a helper that writes shared state go ahead only if a step made it. */
  protected final void requirePermit(@Nullable Thread permitted, String helper) {
    if (!Thread.currentThread().equals(permitted)) {
      throw new IllegalStateException(
          owner.getClass().getName()
              + "."
              + helper
              + " writes shared state, so only the object's own steps may call it");
    }
  }
}
