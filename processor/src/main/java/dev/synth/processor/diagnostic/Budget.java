package dev.synth.processor.diagnostic;

import java.time.Duration;

/** The states, time and memory that the work on one class may use. Long loops report to it. */
public final class Budget {
  private static final int TICKS_PER_CHECK = 1 << 10;
  private static final double HEAP_SHARE = 0.7;

  /** Stops a little early, so that the whole compile answers within the timeout. */
  private static final double TIME_SHARE = 0.9;

  private final int maxStates;
  private final Duration timeout;
  private final long start;
  private final Status status;
  private int ticks;

  public Budget(int maxStates, Duration timeout) {
    this(maxStates, timeout, System.nanoTime(), new Status());
  }

  private Budget(int maxStates, Duration timeout, long start, Status status) {
    this.status = status;
    this.maxStates = maxStates;
    this.timeout = timeout;
    this.start = start;
  }

  /** The same deadline with at most so many states, for an attempt that may be abandoned. */
  public Budget withAtMost(int states) {
    return new Budget(Math.min(states, maxStates), timeout, start, status);
  }

  /** A part of the time, so that an attempt that fails leaves some for the next. */
  public Budget withShareOfTime(double share) {
    return new Budget(
        maxStates, Duration.ofMillis((long) (timeout.toMillis() * share)), start, status);
  }

  public Status status() {
    return status;
  }

  public int maxStates() {
    return maxStates;
  }

  /** Reports that a search holds this many states. */
  public void states(long count) {
    if (count > maxStates) {
      throw new LimitExceeded(
          LimitExceeded.Resource.STATES,
          "the model has more than " + maxStates + " states; -Asynth.maxStates=N raises the limit");
    }
    tick();
  }

  /** Reports a small piece of work. */
  public void tick() {
    if (++ticks % TICKS_PER_CHECK == 0) {
      check();
    }
  }

  /** Reports a large piece of work. */
  public void check() {
    if (Duration.ofNanos((long) ((System.nanoTime() - start) / TIME_SHARE)).compareTo(timeout)
        > 0) {
      throw new LimitExceeded(
          LimitExceeded.Resource.TIME,
          "synthesis takes more than "
              + timeout.toSeconds()
              + " s; -Asynth.timeout=SECONDS raises the limit");
    }
    if (isHeapNearlyFull()) {
      throw outOfMemory();
    }
  }

  /** The limit for a model that does not fit the compiler's heap. */
  public static LimitExceeded outOfMemory() {
    return new LimitExceeded(
        LimitExceeded.Resource.MEMORY,
        "the model does not fit the compiler's heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB; javac -J-Xmx raises the limit");
  }

  private static boolean isHeapNearlyFull() {
    if (usedHeap() < HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      return false;
    }
    // Much of it may be garbage, and only a collection can tell.
    System.gc();
    return usedHeap() > 0.85 * HEAP_SHARE * Runtime.getRuntime().maxMemory();
  }

  private static long usedHeap() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
