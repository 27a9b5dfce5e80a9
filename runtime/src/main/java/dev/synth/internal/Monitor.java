package dev.synth.internal;

import dev.synth.BrokenMonitorException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What every generated monitor has, whatever its locks: an owner, and a way to break. */
public abstract non-sealed class Monitor extends StepLock {
  private static final AtomicLong COUNT = new AtomicLong();

  /** Tells it from every other monitor. */
  final long number = COUNT.incrementAndGet();

  Object owner;
  private @Nullable Throwable cause;
  private volatile boolean broken;
  private @Nullable Throwable failure;

  /** The one object whose calls it takes, from the first of them on. */
  private @Nullable Object served;

  protected Monitor(Object owner) {
    this.owner = owner;
  }

  /** Whether the calling thread is being called back from one of this monitor's steps. */
  protected abstract boolean isInStep();

  /** Checks that a thread may start a thread method or an operation on an object. */
  protected final void requireCallable(Object self) {
    if (self != served) {
      serve(self);
    }
    if (isInStep()) {
      throw new IllegalStateException(
          "a thread method or operation of "
              + self.getClass().getName()
              + " was called from inside one of the same object's atomic steps");
    }
  }

  /** Whether monitors are to keep a {@link Shadow}. Each class asks once. */
  protected static boolean isChecked() {
    return Boolean.getBoolean(Shadow.PROPERTY);
  }

  /** The text of a spec whose invariant is false in the monitor's {@link Shadow}, if any. */
  protected @Nullable String violatedSpec() {
    return null;
  }

  /**
   * A copy that a tool made field by field, as Mockito does for a spy, may take the place of an
   * owner that has never been called: the two are still alike. A clone's original is meant to go
   * on. Threads that race here for one object all write the same value.
   */
  private void serve(Object self) {
    Object earlier = served;
    if (earlier == null && (self == owner || !(self instanceof Cloneable))) {
      served = self;
      owner = self;
    } else if (earlier != self) {
      throw new IllegalStateException(
          "this "
              + self.getClass().getName()
              + " shares its monitor with another object, because one was cloned or copied from the"
              + " other. Make copies with a constructor, and spy on an object before any call");
    }
  }

  protected final boolean isIntact() {
    return !broken;
  }

  /** Evaluates a {@code @When}. The caller holds the lock on unmodelled state. */
  protected final Admission ask(BooleanSupplier condition) {
    try {
      return condition.getAsBoolean() ? Admission.GO : Admission.WAIT;
    } catch (Throwable thrown) {
      failure = thrown;
      return Admission.FAILED;
    }
  }

  /**
   * What to throw instead of taking a step. The caller still holds the step's locks, so this must
   * return even if there is no room to make the exception.
   */
  protected final Throwable refusal(Admission admission) {
    try {
      return newRefusal(admission);
    } catch (VirtualMachineError exhausted) {
      return exhausted;
    }
  }

  /**
   * A switch would need a class of its own, which stays unusable if memory is short as it loads.
   */
  private Throwable newRefusal(Admission admission) {
    if (admission == Admission.FAILED) {
      Throwable thrown = Objects.requireNonNull(failure);
      failure = null;
      return thrown;
    } else if (admission == Admission.INTERRUPTED) {
      Throwable interruption = new InterruptedException();
      Thread.interrupted();
      return interruption;
    }
    String name = owner.getClass().getName();
    if (admission == Admission.TIMED_OUT) {
      return new TimeoutException("the wait to get into this " + name + " timed out");
    } else if (admission == Admission.REENTRANT) {
      return new IllegalStateException(
          "this call would wait for others on the same "
              + name
              + " to end, but its thread is in one of them. Make it after the outer call has returned");
    } else if (admission == Admission.OUT_OF_MEMORY) {
      return new OutOfMemoryError("there was no memory to wait for a step of this " + name);
    }
    return new BrokenMonitorException(
        "after an exception in one of its threads, the specs of this "
            + name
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
              + " writes shared state or has a @When, so only the object's own steps may call it");
    }
  }
}
