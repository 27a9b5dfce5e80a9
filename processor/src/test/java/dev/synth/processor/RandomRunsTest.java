package dev.synth.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.BrokenMonitorException;
import dev.synth.Granularity;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.harness.Checked;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Instance;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.read.source.Sources;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Runs random classes with real threads, with and without exceptions. The checks of guards stop
 * short of the generated code, and this goes on from there. {@code -Dsynth.seeds=N} tries more.
 */
class RandomRunsTest {
  private static final int SEEDS = Integer.getInteger("synth.seeds", 24);
  private static final long FIRST_SEED = Long.getLong("synth.firstSeed", 0);
  private static final int RUNS = 12;
  private static final Options BRIEF =
      new Options(100_000, Duration.ofMinutes(1), Optional.empty(), false);

  /** Thrown by opaque code. */
  private static final class Mishap extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Test
  void everyThreadEndsAndNoInvariantFails() throws Exception {
    List<RandomThreads> proved =
        proved(
            LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS).mapToObj(RandomThreads::new).toList());
    assertThat(proved).hasSizeGreaterThan(SEEDS / 8);
    Compiled compiled =
        Compiled.snippet(proved.stream().map(RandomThreads::source).collect(Collectors.joining()));
    for (Granularity granularity : Granularity.values()) {
      runAll(proved, compiled.woven(granularity));
    }
    Checked.run(() -> runAll(proved, compiled.woven(Granularity.FINE)));
  }

  private static List<RandomThreads> proved(List<RandomThreads> all) {
    List<UserClass> owners =
        Sources.readAll(all.stream().map(RandomThreads::source).toArray(String[]::new));
    return IntStream.range(0, all.size())
        .filter(index -> isProved(owners.get(index)))
        .mapToObj(all::get)
        .toList();
  }

  private static boolean isProved(UserClass owner) {
    try {
      Pipeline.run(owner, BRIEF);
      return true;
    } catch (Refusal refusal) {
      assertThat(refusal.has(Tag.INTERNAL)).as(refusal.getMessage()).isFalse();
      return false;
    }
  }

  private static void runAll(List<RandomThreads> classes, ClassLoader loader) throws Exception {
    for (RandomThreads subject : classes) {
      for (int run = 0; run < RUNS; run++) {
        boolean withFaults = run % 2 == 1;
        Collection<Throwable> thrown =
            run(subject, Instance.of(loader, subject.name()), new Random(run), withFaults);
        assertThat(thrown)
            .as(subject::source)
            .allMatch(failure -> withFaults && isExpected(failure));
      }
    }
  }

  private static boolean isExpected(Throwable failure) {
    return failure instanceof Mishap
        || failure instanceof InterruptedException
        || (failure instanceof BrokenMonitorException && failure.getCause() instanceof Mishap);
  }

  private static Collection<Throwable> run(
      RandomThreads subject, Instance object, Random random, boolean withFaults)
      throws InterruptedException {
    Collection<Throwable> thrown = new ConcurrentLinkedQueue<>();
    BooleanSupplier more = () -> random.nextInt(3) > 0;
    Runnable work =
        () -> {
          Thread.yield();
          if (withFaults && random.nextInt(6) == 0) {
            throw new Mishap();
          }
        };
    List<Thread> threads = new ArrayList<>();
    for (RandomThreads.Call call : subject.calls()) {
      Thread thread =
          new Thread(
              () -> {
                try {
                  object.call(call.method(), call.thread(), more, work);
                } catch (Exception | AssertionError failure) {
                  thrown.add(failure);
                }
              });
      thread.setDaemon(true);
      threads.add(thread);
    }
    Collections.shuffle(threads, random);
    threads.forEach(Thread::start);
    if (withFaults) {
      threads.get(0).interrupt();
    }
    for (Thread thread : threads) {
      thread.join(60_000);
      assertThat(thread.isAlive())
          .as(() -> "a hang, after " + thrown + ", in " + subject.source())
          .isFalse();
    }
    return thrown;
  }
}
