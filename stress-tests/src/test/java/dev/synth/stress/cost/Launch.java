package dev.synth.stress.cost;

import dev.synth.examples.operations.Countdown;
import java.lang.reflect.Field;

/** A small program that needs only {@code java.base}. It says how far it has got. */
final class Launch {
  interface Call {
    void run() throws Exception;
  }

  private Launch() {}

  public static void main(String[] args) throws Exception {
    Countdown countdown = new Countdown(2);
    countdown.jobDone();
    System.out.println("stepped");

    Thread waiter = parked(countdown::awaitAll);
    countdown.jobDone();
    waiter.join();
    System.out.println("waited");

    Field remaining = Countdown.class.getDeclaredField("remaining");
    remaining.setAccessible(true);
    remaining.set(countdown, -1);
    countdown.awaitAll();
    System.out.println("went on");
  }

  /** Starts a thread and sees it park. If the call fails, so does the JVM. */
  static Thread parked(Call call) throws InterruptedException {
    Thread thread =
        new Thread(
            () -> {
              try {
                call.run();
              } catch (Exception | LinkageError e) {
                System.out.println(e);
                System.exit(2);
              }
            });
    thread.setDaemon(true);
    thread.start();
    while (thread.getState() != Thread.State.WAITING
        && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
    return thread;
  }
}
