package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.When;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Counts the tasks that are submitted and not yet over, so that a caller can wait for none. */
@Synthesize
@Spec("AG live >= 0")
public final class TaskPool implements Executor {
  @Shared private int live;
  private final Executor workers;

  public TaskPool(Executor workers) {
    this.workers = workers;
  }

  @Override
  public void execute(Runnable task) {
    // A direct executor throws what the task throws, and by then the task has been counted out.
    AtomicBoolean begun = new AtomicBoolean();
    submitted();
    try {
      workers.execute(
          () -> {
            begun.set(true);
            runAndCount(task);
          });
    } catch (RejectedExecutionException e) {
      if (!begun.get()) {
        ended();
      }
      throw e;
    }
  }

  private void runAndCount(Runnable task) {
    try {
      task.run();
    } finally {
      ended();
    }
  }

  @Operation
  @Atomic
  private void submitted() {
    live++;
  }

  @Operation
  @Atomic
  private void ended() {
    live--;
  }

  @Operation
  @When("live == 0")
  public void awaitIdle() throws InterruptedException {}

  public int liveTasks() {
    return live;
  }
}
