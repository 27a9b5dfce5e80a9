package dev.synth.stress.bench.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Threads that each do a fixed share of a batch. Where threads depend on each other, JMH's own
 * would be left waiting when an iteration ends.
 */
@State(Scope.Benchmark)
public class Crew {
  /** One thread's share. */
  interface Share {
    void run(int thread) throws InterruptedException;
  }

  @Param("2")
  public int threads;

  @Param("4096")
  public int batch;

  private final ExecutorService pool = Executors.newCachedThreadPool();

  void run(Share share) throws InterruptedException, ExecutionException {
    List<Callable<Integer>> tasks = new ArrayList<>();
    for (int index = 0; index < threads; index++) {
      int thread = index;
      tasks.add(
          () -> {
            share.run(thread);
            return thread;
          });
    }
    for (Future<Integer> task : pool.invokeAll(tasks)) {
      task.get();
    }
  }

  @TearDown
  public void dismiss() {
    pool.shutdownNow();
  }
}
