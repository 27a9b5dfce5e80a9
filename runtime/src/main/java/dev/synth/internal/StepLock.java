package dev.synth.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The lock of tuned and fine-grained monitors: one compare-and-set to take, and a plain store to
 * release. A tuned monitor that needs just one is its own, which saves a load and a cache line.
 *
 * <p>Its word counts the steps so far, plus {@code TAKEN} while it is held. A hold that can be
 * re-entered also sets {@code OWNED}.
 *
 * <p><b>Ordering.</b> Taking is a volatile compare-and-set of a value that the last holder wrote
 * with a release store, so each critical section happens-before the next. The owner is written
 * before the release store that sets {@code OWNED}, and only a thread itself writes its own name
 * there, so a thread that reads {@code OWNED} and then its own name does hold the lock.
 *
 * <p><b>Reading without locking.</b> As with {@code StampedLock}: a reader takes a {@link #stamp},
 * reads, and asks whether it {@link #isUnchanged}. A writer's fence puts the new word before its
 * writes, which a compare-and-set alone does not on every processor, and the reader's fence comes
 * after its reads. So a reader that saw any of those writes sees a new word.
 *
 * <p><b>Contention.</b> Moving a cache line costs more than several steps. So a thread that loses
 * watches the word, and if others are stepping in quick succession it naps, and leaves them the
 * line. Otherwise it spins briefly first. If threads have lately waited for a guard, the winner may
 * soon need the loser, so the loser watches and spins for longer and naps for less. The fields that
 * steer all this are hints, which affect only speed, so they are used without the lock.
 *
 * <p><b>Sleeping.</b> Sleepers stand in a queue, and only the first naps. The others park until the
 * one ahead has got the lock, left the queue and looked for the next; the queue is linearizable, so
 * either it finds them or they find themselves first. One that has napped for a while asks to be
 * woken. Releasing has no fence before it looks for that request, so it can miss one; that is why
 * the first sleeper always wakes by itself too, after a time that doubles.
 */
public sealed class StepLock permits StepLock.Padded, Monitor {
  private static final long TAKEN = 1;
  private static final long OWNED = 3;

  private static final long STEP = 4;

  private static final int WAKING = 1;
  private static final int REENTRY = 2;

  static final boolean MAY_SPIN = Runtime.getRuntime().availableProcessors() > 1;
  private static final int FEW_PAUSES = 16;
  private static final int MOST_PAUSES = 256;
  private static final int PATIENT_ROUNDS = 16;
  private static final int YIELDS = 2;
  private static final int MOST_UNWATCHED = 64;
  private static final int WAITS_FOR_AN_ANSWER = 2;
  private static final long BUSY_STEP_NANOS = 120;
  private static final long FIRST_WATCH_NANOS = 1_000;
  private static final long LONGEST_WATCH_NANOS = 4_000;
  private static final long PATIENT_WATCH_NANOS = 100_000;
  private static final long SHORT_NAP_NANOS = 20_000;
  private static final long FIRST_NAP_NANOS = 160_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;
  private static final long LONGEST_SLEEP_NANOS = 4_000_000_000L;

  private static final VarHandle WORD = wordHandle();

  @SuppressWarnings("unused") // Written through WORD.
  private volatile long word;

  /** Stays after a release, so that a thread that comes back pays for no reference store. */
  private @Nullable Thread owner;

  /** For how many more contended acquisitions to keep trying. */
  private int patience;

  /** How many more contended acquisitions go without watching. It grows if that is in vain. */
  private int unwatched;

  private int lastUnwatched;

  /** For how many more waits a thread that was unparked may be about to answer. */
  private int answersDue;

  /** How many threads are in the rooms of this lock, and have released it to wait. */
  int waiters;

  /** What unlocking must see to: so many times {@code REENTRY}, plus {@code WAKING}. */
  private int chores;

  private @Nullable Thread toWake;
  private @Nullable List<Thread> moreToWake;
  private volatile @Nullable Queue<Thread> sleepers;

  /** The first of the sleepers, once it has asked to be woken. */
  private volatile @Nullable Thread toRouse;

  /** One of several in a monitor, padded so that unrelated steps do not share its cache line. */
  @SuppressWarnings("unused")
  public static final class Padded extends StepLock {
    private long pad0;
    private long pad1;
    private long pad2;
    private long pad3;
    private long pad4;
    private long pad5;
    private long pad6;
    private long pad7;
  }

  private static VarHandle wordHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(StepLock.class, "word", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("StepLock has no word", e);
    }
  }

  public final void lock() {
    long seen = word;
    if (!take(seen)) {
      if (isHeldByCurrentThread()) {
        chores += REENTRY;
        return;
      }
      contend(false);
      seen = word - TAKEN;
    }
    own(seen);
  }

  /** Locks for a step with none of the user's code, which is neither nested nor re-entered. */
  public final void lockBare() {
    if (!take(word)) {
      contend(false);
    }
    VarHandle.storeStoreFence();
  }

  /** The same for a thread that others may be waiting for, and that must not stand back. */
  public final void lockPromptly() {
    if (!take(word)) {
      contend(true);
    }
    VarHandle.storeStoreFence();
  }

  private boolean take(long seen) {
    return (seen & TAKEN) == 0 && WORD.compareAndSet(this, seen, seen + TAKEN);
  }

  @SuppressWarnings("ReferenceEquality") // A thread's equals could be overridden.
  private void own(long free) {
    Thread current = Thread.currentThread();
    if (owner != current) {
      owner = current;
    }
    WORD.setRelease(this, free + OWNED);
    VarHandle.storeStoreFence();
  }

  public final void unlock() {
    if (chores == 0) {
      release();
    } else if (chores >= REENTRY) {
      chores -= REENTRY;
    } else {
      releaseAndWake();
    }
  }

  private void release() {
    WORD.setRelease(this, ((long) WORD.get(this) | OWNED) + 1);
    Thread sleeper = toRouse;
    if (sleeper != null) {
      LockSupport.unpark(sleeper);
    }
  }

  private void releaseAndWake() {
    Thread first = toWake;
    chores = 0;
    List<Thread> more = moreToWake;
    toWake = null;
    moreToWake = null;
    release();
    LockSupport.unpark(first);
    for (int index = 0; more != null && index < more.size(); index++) {
      LockSupport.unpark(more.get(index));
    }
  }

  /** Releases the lock in order to wait for a guard. */
  public final void unlockToWait() {
    patience = PATIENT_ROUNDS;
    answersDue = Math.max(0, answersDue - 1);
    unlock();
  }

  public final boolean hasWaiters() {
    return waiters != 0;
  }

  /** Whether a thread has just been unparked, or is about to be, that may soon take a step. */
  final boolean expectsAnswer() {
    return answersDue > 0;
  }

  /** Unparks a thread once the lock is released, so that the system call is not made under it. */
  final void wakeOnRelease(Thread thread) {
    chores |= WAKING;
    answersDue = WAITS_FOR_AN_ANSWER;
    if (toWake == null) {
      toWake = thread;
    } else {
      wakeAlso(thread);
    }
  }

  private void wakeAlso(Thread thread) {
    try {
      moreToWake = moreToWake == null ? new ArrayList<>() : moreToWake;
      moreToWake.add(thread);
    } catch (OutOfMemoryError exhausted) {
      LockSupport.unpark(thread);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread's equals could be overridden.
  public final boolean isHeldByCurrentThread() {
    return (word & OWNED) == OWNED && owner == Thread.currentThread();
  }

  public final long stamp() {
    return word;
  }

  /** Whether the lock was free at the stamp, and nobody has taken it since. */
  public final boolean isUnchanged(long stamp) {
    VarHandle.acquireFence();
    return (stamp & TAKEN) == 0 && word == stamp;
  }

  private void contend(boolean isAwaited) {
    boolean isPatient = isAwaited || patience > 0;
    boolean watches = MAY_SPIN && !isAwaited && unwatched <= 0;
    boolean isBusy = watches && staysBusy(isPatient ? PATIENT_WATCH_NANOS : 0);
    if (isBusy || !spin(isPatient ? MOST_PAUSES : FEW_PAUSES, isPatient ? YIELDS : 0)) {
      sleepUntilLocked(isPatient ? SHORT_NAP_NANOS : FIRST_NAP_NANOS);
    }
    patience = Math.max(0, patience - 1);
    unwatched = Math.max(0, unwatched - 1);
  }

  /** Watches for as long as others step in quick succession, and tells if they outlast a time. */
  private boolean staysBusy(long nanos) {
    long start = System.nanoTime();
    long since = start;
    long before = word;
    for (long span = FIRST_WATCH_NANOS; ; span = Math.min(2 * span, LONGEST_WATCH_NANOS)) {
      long now;
      while ((now = System.nanoTime()) - since < span) {
        Thread.onSpinWait();
      }
      long after = word;
      if ((after - before) / STEP * BUSY_STEP_NANOS < span) {
        lastUnwatched = Math.min(2 * lastUnwatched + 1, MOST_UNWATCHED);
        unwatched = lastUnwatched;
        return false;
      }
      if (since == start) {
        lastUnwatched = 0;
        answersDue = WAITS_FOR_AN_ANSWER;
      }
      if (now - start >= nanos) {
        return true;
      }
      since = now;
      before = after;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // The holder may be waiting for this very core.
  private boolean spin(int mostPauses, int mostYields) {
    for (int pauses = 2; pauses <= mostPauses; pauses *= 2) {
      for (int pause = 0; pause < pauses; pause++) {
        Thread.onSpinWait();
      }
      if (take(word)) {
        return true;
      }
    }
    for (int yields = 0; yields < mostYields; yields++) {
      Thread.yield();
      if (take(word)) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // A thread's equals could be overridden.
  private void sleepUntilLocked(long firstNanos) {
    Thread current = Thread.currentThread();
    Queue<Thread> line;
    try {
      line = sleepers();
      line.add(current);
    } catch (OutOfMemoryError exhausted) {
      pollUntilLocked();
      return;
    }
    boolean interrupted = false;
    boolean hasSlept = false;
    for (; line.peek() != current; hasSlept = true) {
      interrupted |= Thread.interrupted();
      LockSupport.park(this);
    }
    boolean isLocked = hasSlept && !(MAY_SPIN && staysBusy(0)) && take(word);
    for (long nanos = firstNanos; !isLocked; nanos = Math.min(2 * nanos, LONGEST_SLEEP_NANOS)) {
      if (nanos > LONGEST_NAP_NANOS && toRouse == null) {
        toRouse = current;
      } else {
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(this, nanos);
      }
      isLocked = take(word) || (nanos == firstNanos && spin(FEW_PAUSES, 0));
    }
    toRouse = null;
    line.remove();
    Thread next = line.peek();
    if (next != null) {
      wakeOnRelease(next);
    }
    if (interrupted) {
      current.interrupt();
    }
  }

  /** Locking must not fail, since it may be how an exception leaves a place. */
  private void pollUntilLocked() {
    while (!take(word)) {
      LockSupport.parkNanos(this, LONGEST_NAP_NANOS);
    }
  }

  private Queue<Thread> sleepers() {
    Queue<Thread> line = sleepers;
    return line == null ? createSleepers() : line;
  }

  private synchronized Queue<Thread> createSleepers() {
    Queue<Thread> line = Objects.requireNonNullElseGet(sleepers, ConcurrentLinkedQueue::new);
    sleepers = line;
    return line;
  }
}
