package dev.synth.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where threads wait for one guard in a tuned monitor. Every method is called with the lock held.
 * This class serves a guard that is the same for all; others have a {@link SortedRoom} or a {@link
 * SweptRoom}.
 *
 * <p>One waiter is woken, and only when the guard is true. It stays until it has been admitted or
 * has given up, and either way it then tests the guard again for the next. So whenever the guard is
 * true and the room is not empty, a waiter is awake or has been told to wake: no wake-up is lost or
 * swallowed, and a step costs the same however many wait.
 *
 * <p>A waiter spins briefly before it parks, which spares both threads a system call when the other
 * is about to make its guard true. It lingers if that other has just been unparked. Waiters are
 * woken in order of arrival, except that one who is still spinning may overtake the parked ones, a
 * bounded number of times in a row.
 *
 * <p>A signal and the waiter's decision to park are atomic changes of one word, so one of the two
 * sees the other. Everything else, bar hints, is read again under the lock.
 */
public sealed class Room permits SortedRoom, SweptRoom {
  private static final int SPINNING = 0;
  private static final int PARKED = 1;
  private static final int SIGNALLED = 2;

  private static final int SPINS = StepLock.MAY_SPIN ? 64 : 0;
  private static final int YIELDS = 4;

  private static final long LONGEST_LINGER_NANOS = 200_000;
  static final int MOST_OVERTAKINGS = 256;

  /** How long unparked threads have lately taken to run. A hint, so races do no harm. */
  private static int wakeUpNanos = 20_000;

  /** A thread's place in a room. */
  public static class Waiter {
    private final Thread thread = Thread.currentThread();
    private final AtomicInteger state = new AtomicInteger();
    private @Nullable Waiter previous;
    @Nullable Waiter next;
    private boolean hasWaited;
    private long unparkedAt;

    /** In a {@link SweptRoom}, the latest sweep that it has answered. */
    long sweep;

    Waiter() {}
  }

  private final StepLock lock;
  @Nullable Waiter first;
  private @Nullable Waiter last;

  /** The one that has been woken to take a step or pass it on, until it has the lock again. */
  @Nullable Waiter awake;

  /** The last to have released the lock, who may not have parked yet. */
  private @Nullable Waiter latest;

  private int overtakings;
  private boolean isHandOverOwed;

  public Room(StepLock lock) {
    this.lock = lock;
  }

  /** A room for each of a method's threads. */
  public static Room[] each(StepLock lock, int threads) {
    Room[] rooms = new Room[threads];
    for (int thread = 0; thread < threads; thread++) {
      rooms[thread] = new Room(lock);
    }
    return rooms;
  }

  public Waiter join() {
    Waiter waiter = new Waiter();
    append(waiter);
    return waiter;
  }

  public void leave(Waiter waiter) {
    unlink(waiter);
  }

  final void append(Waiter waiter) {
    waiter.next = null;
    waiter.previous = last;
    if (last == null) {
      first = waiter;
    } else {
      last.next = waiter;
    }
    last = waiter;
  }

  final void unlink(Waiter waiter) {
    if (waiter.previous == null) {
      first = waiter.next;
    } else {
      waiter.previous.next = waiter.next;
    }
    if (waiter.next == null) {
      last = waiter.previous;
    } else {
      waiter.next.previous = waiter.previous;
    }
  }

  /** Releases the lock until a signal, or an interrupt that the admission lets end the wait. */
  public void await(Waiter waiter, Admission admission) {
    await(waiter, admission, false, 0);
  }

  /** The same, but no later than a deadline. */
  public void await(Waiter waiter, Admission admission, long deadline) {
    await(waiter, admission, true, deadline);
  }

  void await(Waiter waiter, Admission admission, boolean isTimed, long deadline) {
    boolean lingers = StepLock.MAY_SPIN && !waiter.hasWaited && lock.expectsAnswer();
    aboutToWait(waiter);
    lock.waiters++;
    lock.unlockToWait();
    if (!spin(waiter, lingers) && waiter.state.compareAndSet(SPINNING, PARKED)) {
      park(waiter, admission, isTimed, deadline);
      noteWakeUp(waiter);
    }
    lock.lock();
    lock.waiters--;
    awoke(waiter);
  }

  final void aboutToWait(Waiter waiter) {
    waiter.hasWaited = true;
    waiter.state.setPlain(SPINNING);
    waiter.unparkedAt = 0;
    latest = waiter;
  }

  final void awoke(Waiter waiter) {
    isHandOverOwed = true;
    if (awake == waiter) {
      awake = null;
    }
    if (latest == waiter) {
      latest = null;
    }
  }

  private static void noteWakeUp(Waiter waiter) {
    if (waiter.unparkedAt != 0) {
      long nanos = Math.min(System.nanoTime() - waiter.unparkedAt, LONGEST_LINGER_NANOS);
      wakeUpNanos += (int) (nanos - wakeUpNanos) / 8;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Whoever can end the wait may need this very core.
  private static boolean spin(Waiter waiter, boolean lingers) {
    for (int tries = 0; tries < SPINS + YIELDS && waiter.state.get() == SPINNING; tries++) {
      if (tries < SPINS) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
    if (lingers && waiter.state.get() == SPINNING) {
      long end = System.nanoTime() + Math.min(3L * wakeUpNanos, LONGEST_LINGER_NANOS);
      while (waiter.state.get() == SPINNING && System.nanoTime() - end < 0) {
        Thread.yield();
      }
    }
    return waiter.state.get() == SIGNALLED;
  }

  private void park(Waiter waiter, Admission admission, boolean isTimed, long deadline) {
    boolean interrupted = false;
    while (waiter.state.get() == PARKED && !(isTimed && Waits.isPast(deadline))) {
      interrupted |= Thread.interrupted();
      if (interrupted && admission == Admission.WAIT) {
        break;
      } else if (isTimed) {
        LockSupport.parkNanos(this, deadline - System.nanoTime());
      } else {
        LockSupport.park(this);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Whether a waiter has come back since this was last asked. A step that never waited owes none.
   */
  public final boolean owesHandOver() {
    boolean isOwed = isHandOverOwed;
    isHandOverOwed = false;
    return isOwed;
  }

  /** Whether there is a waiter that it could be worth waking. */
  public final boolean hasSleeper() {
    return first != null && (awake == null || spinner() != null);
  }

  /** For waiters that stand in a line. */
  public final void wakeFirst() {
    if (awake == null) {
      wakeInOrder(Objects.requireNonNull(first));
    }
  }

  public final void wakeOne() {
    Waiter spinner = spinner();
    if (spinner == null) {
      wakeFirst();
    } else {
      wakeOutOfOrder(spinner);
    }
  }

  /** A waiter that can be woken without a system call, unless the others' turn has come. */
  final @Nullable Waiter spinner() {
    boolean mayOvertake = awake != null || overtakings < MOST_OVERTAKINGS;
    return mayOvertake && latest != null && latest.state.getOpaque() == SPINNING ? latest : null;
  }

  final void wakeOutOfOrder(Waiter spinner) {
    if (awake == null) {
      overtakings++;
      awake = spinner;
    }
    signal(spinner);
  }

  final void wakeInOrder(Waiter waiter) {
    overtakings = 0;
    awake = waiter;
    signal(waiter);
  }

  public void wakeAll() {
    for (Waiter waiter = first; waiter != null; waiter = waiter.next) {
      signal(waiter);
    }
  }

  public static void wakeAll(Room[] rooms) {
    for (Room room : rooms) {
      room.wakeAll();
    }
  }

  final void signal(Waiter waiter) {
    if (waiter.state.getOpaque() != SIGNALLED && waiter.state.getAndSet(SIGNALLED) == PARKED) {
      waiter.unparkedAt = System.nanoTime();
      lock.wakeOnRelease(waiter.thread);
    }
  }
}
