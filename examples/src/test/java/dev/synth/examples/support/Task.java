package dev.synth.examples.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;

/** A thread that a test watches. It waits on states and never on time: JUnit bounds each test. */
public final class Task {
  private final FutureTask<Boolean> result;
  private final Thread thread;

  private Task(Runnable body) {
    result = new FutureTask<>(body, true);
    thread = new Thread(result);
    thread.setDaemon(true);
  }

  public static Task start(Runnable body) {
    Task task = new Task(body);
    task.thread.start();
    return task;
  }

  /** Runs each body in its own thread, to the end. */
  public static void together(Runnable... bodies) throws InterruptedException {
    finish(Arrays.stream(bodies).map(Task::start).toArray(Task[]::new));
  }

  /** Waits for the tasks to end, and fails if one threw. */
  public static void finish(Task... tasks) throws InterruptedException {
    for (Task task : tasks) {
      try {
        task.result.get();
      } catch (ExecutionException e) {
        throw new AssertionError("a thread threw", e.getCause());
      }
    }
  }

  /** Asserts that a guard stops the thread before it ends. */
  public void assertHeld() throws InterruptedException {
    assertHeldBefore(new Pause());
  }

  /** Asserts that a guard stops the thread before it gets to some work. */
  public void assertHeldBefore(Pause work) throws InterruptedException {
    // Monitors wait on conditions. Locks and pauses park on something else.
    while (!(LockSupport.getBlocker(thread) instanceof Condition)
        && !result.isDone()
        && !work.hasBegun()) {
      Thread.sleep(1);
    }
    assertThat(result.isDone() || work.hasBegun()).as("the thread went ahead").isFalse();
  }
}
