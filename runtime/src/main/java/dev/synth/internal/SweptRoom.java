package dev.synth.internal;

/**
 * A room for a guard that only the waiter itself can test: a {@code @When} over unmodelled state
 * may depend on which thread asks.
 *
 * <p>A step does not wake everyone. It starts a <em>sweep</em>, which the waiters carry on among
 * themselves, so it costs the same however many wait, and steps that come during a sweep share the
 * next one. A waiter that finds its guard false notes the latest sweep and goes to the back, so
 * those that owe an answer are at the front. Whoever starts a sweep, answers or leaves signals the
 * front. So no wake-up is lost: while any waiter owes an answer, the first has been told to wake.
 * All of this is read and written under the lock.
 */
public final class SweptRoom extends Room {
  /** So many are woken at once, to overlap the time that waking takes. */
  private static final int ABREAST = 4;

  private long latestSweep;

  public SweptRoom(StepLock lock) {
    super(lock);
  }

  /** Has each waiter test its guard again. */
  public void wakeInTurn() {
    if (first != null) {
      latestSweep++;
      carryOn();
    }
  }

  @Override
  void await(Waiter waiter, Admission admission, boolean isTimed, long deadline) {
    waiter.sweep = latestSweep;
    unlink(waiter);
    append(waiter);
    carryOn();
    super.await(waiter, admission, isTimed, deadline);
  }

  @Override
  public void leave(Waiter waiter) {
    unlink(waiter);
    carryOn();
  }

  private void carryOn() {
    Waiter waiter = first;
    for (int count = 0; count < ABREAST && waiter != null && waiter.sweep < latestSweep; count++) {
      signal(waiter);
      waiter = waiter.next;
    }
  }
}
