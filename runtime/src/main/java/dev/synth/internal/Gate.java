package dev.synth.internal;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Where threads wait for one guard in a fine-grained monitor: the paper's condition variable with a
 * lock of its own.
 *
 * <p>No wake-up is lost. A waiter enters the gate, and so is counted, before it tests its guard
 * under the variables' locks. If a step makes the guard true after that test, the variables' locks
 * order the count before the step, so {@link #wake} sees it and takes the gate's lock, which the
 * waiter gives up only by waiting. A breakdown needs no lock: the flag and the count are both
 * volatile, and each side writes its own before it reads the other.
 *
 * <p>There is no deadlock. The gate's lock comes before the variables' locks, nobody waits while
 * holding one of those, and {@link #wake} is called only after they are released.
 */
public final class Gate {
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private volatile int waiters;

  @SuppressWarnings("NonAtomicVolatileUpdate") // Written only under the lock.
  public void enter() {
    lock.lock();
    waiters++;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Written only under the lock.
  public void leave() {
    waiters--;
    lock.unlock();
  }

  public void await(Admission admission) {
    Waits.await(changed, admission);
  }

  public void await(Admission admission, long deadline) {
    Waits.await(changed, admission, deadline);
  }

  /** A gate for each of a method's threads. */
  public static Gate[] each(int threads) {
    Gate[] gates = new Gate[threads];
    for (int thread = 0; thread < threads; thread++) {
      gates[thread] = new Gate();
    }
    return gates;
  }

  public static void wake(Gate[] gates) {
    for (Gate gate : gates) {
      gate.wake();
    }
  }

  public static void wake(Gate[] gates, int[] threads) {
    for (int thread : threads) {
      gates[thread].wake();
    }
  }

  public void wake() {
    if (waiters > 0) {
      lock.lock();
      try {
        changed.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }
}
