package dev.synth.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where threads wait for one guard in a tuned monitor, in order of arrival. Every method is called
 * with the lock held.
 *
 * <p>If the guard is the same for all, only the first waiter is woken, and only when the guard is
 * true. It keeps its place until it has been admitted or has given up, and either way it then tests
 * the guard again for the next. So whenever the guard is true and the room is not empty, its first
 * waiter is awake or has been told to wake: no wake-up is lost or swallowed, and a step costs the
 * same however many wait. A waiter spins briefly before it parks, which spares both threads a
 * system call when the other is about to make its guard true. Other guards have a {@link
 * SortedRoom} or a {@link SweptRoom}.
 *
 * <p>A signal and the waiter's decision to park are atomic changes of one word, so one of the two
 * sees the other. Everything else is read again under the lock.
 */
public sealed class Room permits SortedRoom, SweptRoom {
  private static final int SPINNING = 0;
  private static final int PARKED = 1;
  private static final int SIGNALLED = 2;

  private static final int SPINS = StepLock.MAY_SPIN ? 64 : 0;
  private static final int YIELDS = 4;

  /** About the longest that it takes to unpark a thread on an idle core. */
  private static final long ANSWER_NANOS = Long.getLong("ans", 60_000);

  private static final int MOST_OVERTAKINGS = Integer.getInteger("over", 256);

  /** A thread's place in a room. */
  public static class Waiter {
    private final Thread thread = Thread.currentThread();
    private final AtomicInteger state = new AtomicInteger();
    private @Nullable Waiter previous;
    @Nullable Waiter next;
    private boolean hasWaited;

    /** In a {@link SweptRoom}, the latest sweep that it has answered. */
    long sweep;

    Waiter() {}
  }

  private final StepLock lock;
  @Nullable Waiter first;
  private @Nullable Waiter last;

  /** The one that has been woken to take a step or pass it on, until it has the lock again. */
  @Nullable Waiter awake;

  private int overtakings;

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
    waiter.hasWaited = true;
    waiter.state.setPlain(SPINNING);
    lock.waiters++;
    lock.unlockToWait();
    if (!spin(waiter, lingers) && waiter.state.compareAndSet(SPINNING, PARKED)) {
      park(waiter, admission, isTimed, deadline);
    }
    lock.lock();
    lock.waiters--;
    awoke(waiter);
  }

  final void awoke(Waiter waiter) {
    if (awake == waiter) {
      awake = null;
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
      long end = System.nanoTime() + ANSWER_NANOS;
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

  /** Whether anyone waits, and nobody has been woken for them. */
  public final boolean hasSleeper() {
    return first != null && awake == null;
  }

  /** For waiters that stand in a line. */
  public final void wakeFirst() {
    wakeOnly(Objects.requireNonNull(first));
  }

  /** Prefers the latest waiter if it has yet to park, but only so many times in a row. */
  public final void wakeOne() {
    Waiter latest = Objects.requireNonNull(last);
    if (latest != first && latest.state.getOpaque() == SPINNING && overtakings < MOST_OVERTAKINGS) {
      overtakings++;
      wakeOnly(latest);
    } else {
      overtakings = 0;
      wakeFirst();
    }
  }

  final void wakeOnly(Waiter waiter) {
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
      lock.wakeOnRelease(waiter.thread);
    }
  }
}
