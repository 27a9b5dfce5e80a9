package dev.synth.internal;

import java.util.concurrent.locks.Condition;

/** Waiting on a condition, with the interrupt flag as the only record of an interrupt. */
public final class Waits {
  private Waits() {}

  /** Waits for a signal or, unless one is pending already, an interrupt. Keeps the flag. */
  @SuppressWarnings("WaitNotInLoop") // The generated caller loops on its guard.
  public static void await(Condition condition) {
    if (isInterrupted()) {
      condition.awaitUninterruptibly();
      return;
    }

    try {
      condition.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }

  /** Clears the flag, and gives the exception that reports the interrupt instead. */
  public static InterruptedException giveUp() {
    Thread.interrupted();
    return new InterruptedException();
  }
}
