package dev.synth.stress.soak;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a {@link Workload} on many threads, in a JVM of its own, and watches the heap. */
final class Soak {
  static final String VIOLATION = "VIOLATION";

  private static final int THREADS = 64;
  private static final int ROUNDS = 5;
  private static final long MOST_GROWTH_BYTES = 256 * 1024;

  private final Workload workload = new Workload();
  private final Thread[] threads = new Thread[THREADS];
  private final long[] heap = new long[ROUNDS];

  /** Between rounds every thread is alive and at rest, so what one retains is measured too. */
  private final Phaser rest =
      new Phaser(THREADS) {
        @Override
        protected boolean onAdvance(int round, int parties) {
          heap[round] = liveBytes();
          return false;
        }
      };

  private Soak() {}

  /** Takes the least number of calls to make. */
  public static void main(String[] args) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          System.out.println(VIOLATION + " " + thrown);
          thrown.printStackTrace(System.out);
          System.exit(1);
        });
    new Soak().run(Long.parseLong(args[0]));
  }

  /** What a collection leaves. The current usage would count allocation buffers too. */
  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }

  private void run(long calls) throws InterruptedException {
    long start = System.nanoTime();
    Arrays.setAll(threads, seed -> new Thread(() -> work(new SplittableRandom(seed), calls)));
    Stream.of(threads).forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    workload.audit();
    long growth = heap[ROUNDS - 1] - heap[0];
    System.out.printf(
        "%s calls, %s timeouts, %s interrupts, %s exceptions, heap %+d bytes, %d s%n",
        workload.calls,
        workload.timeouts,
        workload.interrupts,
        workload.exceptions,
        growth,
        TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
    Workload.require(growth < MOST_GROWTH_BYTES, "a steady heap");
  }

  private void work(SplittableRandom random, long calls) {
    for (int round = 0; round < ROUNDS; round++) {
      for (long act = 0; act <= calls / THREADS / ROUNDS; act++) {
        workload.act(random);
        if (random.nextInt(128) == 0) {
          // The other half are never interrupted, so nothing rescues one that is forgotten.
          threads[random.nextInt(THREADS / 2)].interrupt();
        }
      }
      rest.arriveAndAwaitAdvance();
    }
  }
}
