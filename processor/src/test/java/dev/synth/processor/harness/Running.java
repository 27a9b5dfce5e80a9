package dev.synth.processor.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** A thread of a test. Whether it is held is read from its state, not from the clock. */
public final class Running {
  /** Only a test that fails waits this long. */
  private static final long PATIENCE_SECONDS = Long.getLong("synth.patience", 30);

  /** Code that may throw. */
  public interface Body {
    void run() throws Exception;
  }

  private final FutureTask<Boolean> task;
  private final Thread thread;

  private Running(Body body) {
    task =
        new FutureTask<>(
            () -> {
              body.run();
              return Thread.currentThread().isInterrupted();
            });
    thread = new Thread(task);
    thread.setDaemon(true);
  }

  public static Running start(Body body) {
    Running running = new Running(body);
    running.thread.start();
    return running;
  }

  /** Starts a thread and sees it come to a guard that is false. */
  public static Running held(Body body) {
    return start(body).isHeld();
  }

  /** Runs the bodies at once, each in its own thread, to their normal end. */
  public static void together(Body... bodies) {
    List<Running> threads = Arrays.stream(bodies).map(Running::start).toList();
    threads.forEach(Running::ends);
  }

  /** A loop condition that holds so many times. */
  public static BooleanSupplier rounds(int rounds) {
    AtomicInteger left = new AtomicInteger(rounds);
    return () -> left.getAndDecrement() > 0;
  }

  public Running isHeld() {
    return awaits("_SynthMonitor", "ConditionObject.await|Room.park");
  }

  /** Sees it wait for another thread's step to end. */
  public Running isLockedOut() {
    return awaits("_SynthMonitor", "ReentrantLock.lock|StepLock.sleepUntilLocked");
  }

  /** Sees it wait inside a {@link Pause}. */
  public Running isPaused() {
    return awaits(Pause.class.getName(), "Semaphore");
  }

  private Running awaits(String className, String call) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!isWaitingIn(className, call)) {
      if (task.isDone()) {
        ends();
        throw new AssertionError("it ended without waiting in " + className);
      }
      assertThat(isWaitingIn(Pause.class.getName(), "Semaphore") && !call.equals("Semaphore"))
          .as("it went on to a pause")
          .isFalse();
      assertThat(System.nanoTime() - deadline).as("it never waits in " + className).isNegative();
      Thread.yield();
    }
    return this;
  }

  private boolean isWaitingIn(String className, String call) {
    String stack = Arrays.toString(thread.getStackTrace());
    Thread.State state = thread.getState();
    return (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING)
        && stack.contains(className)
        && Pattern.compile(call).matcher(stack).find();
  }

  public Thread thread() {
    return thread;
  }

  public Running interrupt() {
    thread.interrupt();
    return this;
  }

  /** Waits for its normal end, and tells whether its interrupt flag was then set. */
  public boolean ends() {
    try {
      return result();
    } catch (ExecutionException e) {
      throw new AssertionError("it threw " + e.getCause(), e.getCause());
    }
  }

  /** Waits for it to throw. */
  public <T extends Throwable> T fails(Class<T> type) {
    try {
      result();
    } catch (ExecutionException e) {
      assertThat(e.getCause()).isInstanceOf(type);
      return type.cast(e.getCause());
    }
    throw new AssertionError("it ended without a " + type.getSimpleName());
  }

  private boolean result() throws ExecutionException {
    try {
      return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError("it hangs at " + Arrays.toString(thread.getStackTrace()), e);
    }
  }
}
