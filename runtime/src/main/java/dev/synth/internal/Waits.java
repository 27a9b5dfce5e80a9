package dev.synth.internal;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Waiting on a condition. The interrupt flag stays set until the monitor has seen it and decided,
 * so an interrupt is neither lost nor acted on where the guarantees would not survive it.
 */
public final class Waits {
  /** Over a century, and small enough that deadlines can be compared by subtraction. */
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE / 2);

  private static final long ALREADY = 0;
  private static final long NOT_YET = 2;

  private Waits() {}

  @SuppressWarnings("WaitNotInLoop") // The generated caller loops on its guard.
  public static void await(Condition condition, Admission admission) {
    if (admission == Admission.WAIT_UNINTERRUPTIBLY) {
      condition.awaitUninterruptibly();
      return;
    }
    try {
      condition.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The generated caller loops on its guard and the deadline.
  public static void await(Condition condition, Admission admission, long deadline) {
    boolean interrupted = admission == Admission.WAIT_UNINTERRUPTIBLY && Thread.interrupted();
    try {
      condition.awaitNanos(deadline - System.nanoTime());
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  public static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }

  /** Stands for a deadline until there is a wait, since the clock costs more than a step. */
  public static long untimed(Duration timeout) {
    Objects.requireNonNull(timeout, "the @Timeout is null");
    return timeout.isNegative() || timeout.isZero() ? ALREADY : NOT_YET;
  }

  /** The {@link System#nanoTime} at which a wait that starts now has lasted too long. It is odd. */
  public static long deadline(Duration timeout) {
    if (untimed(timeout) == ALREADY) {
      return ALREADY;
    }
    return (System.nanoTime() + (timeout.compareTo(LONGEST) > 0 ? LONGEST : timeout).toNanos()) | 1;
  }

  public static boolean isPast(long deadline) {
    return deadline == ALREADY || (deadline != NOT_YET && deadline - System.nanoTime() <= 0);
  }

  /** A condition for each of a method's threads. */
  public static Condition[] conditions(ReentrantLock lock, int threads) {
    Condition[] conditions = new Condition[threads];
    for (int thread = 0; thread < threads; thread++) {
      conditions[thread] = lock.newCondition();
    }
    return conditions;
  }

  public static void signal(Condition[] conditions) {
    for (Condition condition : conditions) {
      condition.signal();
    }
  }

  public static void signal(Condition[] conditions, int[] threads) {
    for (int thread : threads) {
      conditions[thread].signal();
    }
  }

  /** Throws anything. The processor has checked that the user's method declares it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T extends Throwable> RuntimeException rethrow(Throwable refusal) throws T {
    throw (T) refusal;
  }
}
