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
 * The reentrant lock of a tuned monitor: one compare-and-set to take, and a plain store to release.
 *
 * <p>Its word is a version, plus {@code TAKEN} and then {@code OWNED} while it is held.
 *
 * <p><b>Ordering.</b> Taking is a volatile compare-and-set of a value that the last holder wrote
 * with a release store, so each critical section happens-before the next. The owner is written
 * before the release store that sets {@code OWNED}, and only a thread itself writes its own name
 * there, so a thread that reads {@code OWNED} and then its own name does hold the lock.
 *
 * <p><b>Contention.</b> Steps are short, so a thread that loses backs off briefly and then naps,
 * and the winner runs on with the cache line and without a system call. If threads have lately
 * waited for a guard, the winner may need the loser, so the loser tries for longer and naps for
 * less. Only one that has napped for a while asks to be woken. Releasing has no fence before it
 * looks for such sleepers, so it can miss one that is just lying down; that is why they, too, sleep
 * for a bounded time, which doubles.
 *
 * <p><b>Reading without locking.</b> As with {@code StampedLock}: a reader takes a {@link #stamp},
 * reads, and asks whether it {@link #isUnchanged}. A writer's fence puts the new word before its
 * writes, which a compare-and-set alone does not on every processor, and the reader's fence comes
 * after its reads. So a reader that saw any of those writes sees a new word.
 */
public sealed class StepLock {
  private static final long TAKEN = 1;
  private static final long OWNED = 3;

  private static final int FEW_PAUSES = 16;
  private static final int MOST_PAUSES = 256;
  private static final int PATIENT_ROUNDS = 16;
  private static final int YIELDS = 2;
  private static final long SHORT_NAP_NANOS = 20_000;
  private static final long FIRST_NAP_NANOS = 160_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;
  private static final long LONGEST_SLEEP_NANOS = 4_000_000_000L;

  private static final VarHandle WORD = wordHandle();

  @SuppressWarnings("unused") // Written through WORD.
  private volatile long word;

  /** Stays after a release, so that a thread that comes back pays for no reference store. */
  private @Nullable Thread owner;

  /** For how many more contended acquisitions to keep trying. A hint, so read without the lock. */
  private int patience;

  private int reentries;
  private @Nullable Thread toWake;
  private @Nullable List<Thread> moreToWake;
  private volatile @Nullable Queue<Thread> sleepers;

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

  public void lock() {
    if (!tryLock()) {
      contend();
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread's equals could be overridden.
  private boolean tryLock() {
    long seen = word;
    if ((seen & TAKEN) != 0 || !WORD.compareAndSet(this, seen, seen + TAKEN)) {
      return false;
    }
    Thread current = Thread.currentThread();
    if (owner != current) {
      owner = current;
    }
    WORD.setRelease(this, seen + OWNED);
    VarHandle.storeStoreFence();
    return true;
  }

  public void unlock() {
    if (reentries > 0) {
      reentries--;
    } else if (toWake == null) {
      release();
    } else {
      releaseAndWake(toWake);
    }
  }

  private void release() {
    WORD.setRelease(this, (long) WORD.get(this) + 1);
    Queue<Thread> asleep = sleepers;
    if (asleep != null) {
      LockSupport.unpark(asleep.peek());
    }
  }

  private void releaseAndWake(Thread first) {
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
  void unlockToWait() {
    patience = PATIENT_ROUNDS;
    unlock();
  }

  /** Unparks a thread once the lock is released, so that the system call is not made under it. */
  void wakeOnRelease(Thread thread) {
    if (toWake == null) {
      toWake = thread;
    } else {
      moreToWake = moreToWake == null ? new ArrayList<>() : moreToWake;
      moreToWake.add(thread);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A thread's equals could be overridden.
  public boolean isHeldByCurrentThread() {
    return (word & OWNED) == OWNED && owner == Thread.currentThread();
  }

  public long stamp() {
    return word;
  }

  /** Whether the lock was free at the stamp, and nobody has taken it since. */
  public boolean isUnchanged(long stamp) {
    VarHandle.acquireFence();
    return (stamp & TAKEN) == 0 && word == stamp;
  }

  private void contend() {
    if (isHeldByCurrentThread()) {
      reentries++;
      return;
    }
    boolean isPatient = patience > 0;
    if (!spin(isPatient ? MOST_PAUSES : FEW_PAUSES, isPatient ? YIELDS : 0)) {
      sleepUntilLocked(isPatient ? SHORT_NAP_NANOS : FIRST_NAP_NANOS);
    }
    patience = Math.max(0, patience - 1);
  }

  @SuppressWarnings("ThreadPriorityCheck") // The holder may be waiting for this very core.
  private boolean spin(int mostPauses, int mostYields) {
    for (int pauses = 2; pauses <= mostPauses; pauses *= 2) {
      for (int pause = 0; pause < pauses; pause++) {
        Thread.onSpinWait();
      }
      if (tryLock()) {
        return true;
      }
    }
    for (int yields = 0; yields < mostYields; yields++) {
      Thread.yield();
      if (tryLock()) {
        return true;
      }
    }
    return false;
  }

  private void sleepUntilLocked(long firstNanos) {
    boolean interrupted = false;
    Queue<Thread> asleep = null;
    for (long nanos = firstNanos; !tryLock(); nanos = Math.min(2 * nanos, LONGEST_SLEEP_NANOS)) {
      if (nanos > LONGEST_NAP_NANOS && asleep == null) {
        asleep = lieDown();
      } else {
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(this, nanos);
      }
    }
    if (asleep != null) {
      getUp(asleep);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Queue<Thread> lieDown() {
    Queue<Thread> asleep = Objects.requireNonNullElseGet(sleepers, ConcurrentLinkedQueue::new);
    asleep.add(Thread.currentThread());
    sleepers = asleep;
    return asleep;
  }

  private synchronized void getUp(Queue<Thread> asleep) {
    asleep.remove(Thread.currentThread());
    if (asleep.isEmpty()) {
      sleepers = null;
    }
  }
}
