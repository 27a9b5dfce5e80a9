package dev.synth.examples.threads;

import dev.synth.Id;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.function.IntConsumer;

/** A barrier: workers run each round side by side, and none starts a round ahead of the others. */
@Synthesize
@Spec("forall i in worker: forall j in worker: AG (worker[i]@working -> rounds[i] <= rounds[j])")
public final class Barrier {
  public static final int WORKERS = 3;
  public static final int ROUNDS = 3;

  /** How many rounds each worker has finished. */
  @Shared private final int[] rounds = new int[WORKERS];

  @ThreadMethod(count = WORKERS)
  public void worker(@Id int id, IntConsumer work) {
    for (int round = 0; round < ROUNDS; round++) {
      working:
      work.accept(round);
      rounds[id]++;
    }
  }

  public static void main(String[] args) {
    Barrier barrier = new Barrier();
    for (int i = 0; i < WORKERS; i++) {
      int id = i;
      IntConsumer work = round -> System.out.println("round " + round + ", worker " + id);
      new Thread(() -> barrier.worker(id, work)).start();
    }
  }
}
