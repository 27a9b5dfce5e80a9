package dev.synth.internal;

/**
 * By how much, at least, a waiter's key must grow before a comparison can hold. The compared value
 * grows by one as the key does, until it overflows, which guards rely on. For a value that falls as
 * the key grows, monitors pass the complements of both sides.
 */
public final class Gaps {
  /** As far as one gap can reach. */
  public static final long ALL = Long.MAX_VALUE;

  private Gaps() {}

  /** Until {@code value >= bound}. */
  public static long atLeast(long value, long bound) {
    return value >= bound ? 0 : saturated(bound - value);
  }

  /** Until {@code value <= bound}, which takes an overflow past {@code max}. */
  public static long atMost(long value, long bound, long max) {
    return value <= bound ? 0 : saturated(max - value + 1);
  }

  /** Until {@code value == bound}. */
  public static long equal(long value, long bound, long max) {
    return Math.max(atLeast(value, bound), atMost(value, bound, max));
  }

  private static long saturated(long difference) {
    return difference < 0 ? ALL : difference;
  }
}
