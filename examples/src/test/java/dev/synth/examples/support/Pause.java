package dev.synth.examples.support;

import java.util.concurrent.Semaphore;

/** Work that lasts until the test ends it, which keeps its thread at a known place. */
public final class Pause implements Runnable {
  private final Semaphore begun = new Semaphore(0);
  private final Semaphore ended = new Semaphore(0);

  @Override
  public void run() {
    begun.release();
    ended.acquireUninterruptibly();
  }

  /** Waits for a thread to get here. */
  public void awaitBegun() throws InterruptedException {
    begun.acquire();
  }

  /** Lets one thread go on, now or when it gets here. */
  public void end() {
    ended.release();
  }

  /** Whether a thread has got here, and {@link #awaitBegun} has not yet returned for it. */
  boolean hasBegun() {
    return begun.availablePermits() > 0;
  }
}
