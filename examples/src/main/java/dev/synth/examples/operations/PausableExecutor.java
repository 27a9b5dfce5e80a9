package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.When;
import java.util.concurrent.Executor;

/** An executor that starts no task while it is paused. Tasks that have started run on. */
@Synthesize
public final class PausableExecutor implements Executor {
  @Shared private boolean paused;
  private final Executor workers;

  public PausableExecutor(Executor workers) {
    this.workers = workers;
  }

  @Override
  public void execute(Runnable task) {
    workers.execute(() -> run(task));
  }

  @Operation
  @When("!paused")
  private void run(Runnable task) {
    task.run();
  }

  @Operation
  @Atomic
  public void pause() {
    paused = true;
  }

  @Operation
  @Atomic
  public void resume() {
    paused = false;
  }

  public boolean isPaused() {
    return paused;
  }
}
