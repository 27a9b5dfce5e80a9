package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.LockSupport;

/** Threads for tests, which are watched by their state and not by the clock. */
final class Threads {
  private Threads() {}

  static Thread started(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Starts a thread and sees it park on something. */
  @SuppressWarnings("ThreadPriorityCheck") // The other thread may need this core.
  static Thread parkedOn(Object blocker, Runnable task) {
    Thread thread = started(task);
    while (!blocker.equals(LockSupport.getBlocker(thread))) {
      assertThat(thread.isAlive()).as("it waits").isTrue();
      Thread.yield();
    }
    return thread;
  }
}
