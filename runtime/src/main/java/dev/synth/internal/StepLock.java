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
 * <p><b>Contention.</b> Steps are short, so a thread that loses backs off, yields, and then naps,
 * and the winner runs on without a system call. Only one that has napped for a while asks to be
 * woken. Releasing has no fence before it looks for such sleepers, so it can miss one that is just
 * lying down; that is why they, too, sleep for a bounded time, which doubles.
 *
 * <p><b>Reading without locking.</b> As with {@code StampedLock}: a reader takes a {@link #stamp},
 * reads, and asks whether it {@link #isUnchanged}. A writer's fence puts the new word before its
 * writes, which a compare-and-set alone does not on every processor, and the reader's fence comes
 * after its reads. So a reader that saw any of those writes sees a new word.
 */
public final class StepLock {
  private static final long TAKEN = 1;
  private static final long OWNED = 3;

  private static final int MOST_PAUSES = 256;
  private static final int YIELDS = 2;
  private static final long FIRST_NAP_NANOS = 20_000;
  private static final long LONGEST_NAP_NANOS = 500_000;
  private static final long LONGEST_SLEEP_NANOS = 4_000_000_000L;

  private static final VarHandle WORD = wordHandle();

  @SuppressWarnings("unused") // Written through WORD.
  private volatile long word;

  /** Stays after a release, so that a thread that comes back pays for no reference store. */
  private @Nullable Thread owner;

  private int reentries;
  private @Nullable Thread toWake;
  private @Nullable List<Thread> moreToWake;
  private volatile @Nullable Queue<Thread> sleepers;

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

  @SuppressWarnings("ThreadPriorityCheck") // The holder may be waiting for this very core.
  private void contend() {
    if (isHeldByCurrentThread()) {
      reentries++;
      return;
    }
    for (int pauses = 2; pauses <= MOST_PAUSES; pauses *= 2) {
      for (int pause = 0; pause < pauses; pause++) {
        Thread.onSpinWait();
      }
      if (tryLock()) {
        return;
      }
    }
    for (int yields = 0; yields < YIELDS; yields++) {
      Thread.yield();
      if (tryLock()) {
        return;
      }
    }
    sleepUntilLocked();
  }

  private void sleepUntilLocked() {
    boolean interrupted = false;
    Queue<Thread> asleep = null;
    for (long nanos = FIRST_NAP_NANOS;
        !tryLock();
        nanos = Math.min(2 * nanos, LONGEST_SLEEP_NANOS)) {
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
