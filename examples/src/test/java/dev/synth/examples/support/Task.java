package dev.synth.examples.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.internal.Room;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;

/** A thread that a test watches. It waits on states and never on time: JUnit bounds each test. */
public final class Task {
  /** Code that may throw. */
  public interface Body {
    void run() throws Exception;
  }

  private final FutureTask<Boolean> result;
  private final Thread thread;

  private Task(Body body) {
    result =
        new FutureTask<>(
            () -> {
              body.run();
              return true;
            });
    thread = new Thread(result);
    thread.setDaemon(true);
  }

  public static Task start(Runnable body) {
    return call(body::run);
  }

  public static Task call(Body body) {
    Task task = new Task(body);
    task.thread.start();
    return task;
  }

  /** Starts a thread, and asserts that a guard stops it. */
  public static Task held(Body body) throws InterruptedException {
    Task task = call(body);
    task.assertHeld();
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

  public void interrupt() {
    thread.interrupt();
  }

  /** Waits for the task to end, and fails unless it threw. */
  public void assertThrows(Class<? extends Exception> type) {
    assertThatThrownBy(result::get).cause().isInstanceOf(type);
  }

  /** Asserts that a guard stops the thread before it ends. */
  public void assertHeld() throws InterruptedException {
    assertHeldBefore(new Pause());
  }

  /** Asserts that a guard stops the thread before it gets to some work. */
  public void assertHeldBefore(Pause work) throws InterruptedException {
    while (!isAtGuard() && !result.isDone() && !work.hasBegun()) {
      Thread.sleep(1);
    }
    assertThat(result.isDone() || work.hasBegun()).as("the thread went ahead").isFalse();
  }

  /** Monitors wait on conditions or in rooms. Locks and pauses park on something else. */
  private boolean isAtGuard() {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker instanceof Condition || blocker instanceof Room;
  }
}
