package dev.synth.stress.lincheck;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** The threads of a scenario. A failure in any of them fails the thread that waits for them. */
final class Crew {
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  static void together(Runnable... bodies) {
    Crew crew = new Crew();
    for (Runnable body : bodies) {
      crew.start(body);
    }
    crew.finish();
  }

  Thread start(Runnable body) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run();
              } catch (RuntimeException | AssertionError thrown) {
                failure.compareAndSet(null, thrown);
              }
            });
    threads.add(thread);
    thread.start();
    return thread;
  }

  void finish() {
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new AssertionError("nobody interrupts the thread that waits for a crew", e);
    }
    if (failure.get() != null) {
      throw new AssertionError("a thread failed", failure.get());
    }
  }
}
