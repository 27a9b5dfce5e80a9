package dev.synth.processor.write.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Granularity;
import dev.synth.processor.harness.Compiled;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A thread that finds no memory inside a monitor leaves no lock, ticket or sleeper behind. */
class FullHeapTest {
  private static final String SUBJECT =
      """
      @Synthesize(granularity = Granularity.%1$s) @Spec("AG count(use) <= 1")
      @Spec("forall c in use: AG (wants(use[c]) -> AF inside(use[c]))")
      class %1$s implements Booth {
        @Operation public void use(@Timeout Duration patience, Runnable work) throws Exception {
          work.run();
        }
      }
      """;

  /** Each case runs once with memory, so that all of its code has been linked. */
  private static final String PROGRAM =
      """
      import dev.synth.*;
      import java.time.Duration;
      import java.util.*;
      import java.util.concurrent.locks.LockSupport;

      interface Booth { void use(Duration patience, Runnable work) throws Exception; }

      @Synthesize @Spec("AG stock >= 0") class Shop {
        @Shared private int visits, stock;
        @Operation void buy() { visits++; stock--; }
        @Operation @Atomic void deliver() { visits++; stock++; }
        @Operation @Atomic void hold(Runnable work) { visits++; stock++; work.run(); }
      }

      class Sample {
        static final Thread MAIN = Thread.currentThread();
        static final Duration BRIEF = Duration.ofMillis(1);
        static final Runnable NOTHING = () -> {};
        static final List<Thread> THREADS = new ArrayList<>();
        static volatile boolean isInside, isOver;
        static Object[] hog;

        interface Body { void run() throws Exception; }

        static void inside(Body body) {
          isInside = false;
          Thread thread = new Thread(() -> outcome(body));
          THREADS.add(thread);
          thread.start();
          while (!isInside) Thread.yield();
        }

        static void stay() {
          isInside = true;
          while (!isOver) nap();
        }

        static void nap() { LockSupport.parkNanos(1_000_000); }

        static Class<?> outcome(Body body) {
          try {
            body.run();
            return void.class;
          } catch (Throwable thrown) {
            return thrown.getClass();
          }
        }

        static void fill(int largest) {
          for (int size = largest; size > 0; size /= 16) {
            try {
              while (true) {
                Object[] more = new Object[size];
                more[0] = hog;
                hog = more;
              }
            } catch (OutOfMemoryError full) {}
          }
        }

        static void round(boolean isFull) throws Exception {
          isOver = false;
          Booth[] booths = {new AUTO(), new COARSE(), new FINE()};
          Shop empty = new Shop(), busy = new Shop();
          Body[] calls = new Body[8];
          for (int i = 0; i < 3; i++) {
            Booth booth = booths[i];
            inside(() -> booth.use(BRIEF, Sample::stay));
            calls[i] = () -> booth.use(Duration.ZERO, NOTHING);
            calls[3 + i] = () -> booth.use(BRIEF, NOTHING);
          }
          inside(() -> busy.hold(() -> {
            isInside = true;
            while (!(LockSupport.getBlocker(MAIN) instanceof Shop_SynthMonitor)) nap();
          }));
          calls[6] = empty::buy;
          calls[7] = () -> busy.hold(NOTHING);
          if (!isFull) empty.deliver();
          Class<?>[] outcomes = new Class<?>[calls.length];

          if (isFull) fill(1 << 16);
          for (int i = 0; i < calls.length; i++) {
            if (isFull) fill(1);
            outcomes[i] = outcome(calls[i]);
          }
          hog = null;

          isOver = true;
          for (Thread thread : THREADS) thread.join();
          for (Booth booth : booths) booth.use(Duration.ZERO, NOTHING);
          if (isFull) {
            for (Class<?> outcome : outcomes) System.out.println(outcome.getSimpleName());
            System.out.println(outcome(empty::deliver).getSimpleName());
          }
        }

        public static void main(String[] args) throws Exception {
          round(false);
          round(true);
        }
      }
      """;

  @Test
  void theOthersGoOnOrHearOfABreakdown(@TempDir Path folder) throws Exception {
    StringBuilder source = new StringBuilder(PROGRAM);
    for (Granularity granularity : Granularity.values()) {
      source.append(SUBJECT.formatted(granularity));
    }
    Compiled compiled = Compiled.of("Sample", source.toString(), "-Asynth.weave=build");
    for (Map.Entry<String, byte[]> file : compiled.succeeded().files().entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }

    List<String> outcomes = run(folder).lines().toList();
    assertThat(outcomes).hasSize(9);
    // The JVM's own threads may free just enough for a call to time out as usual.
    assertThat(outcomes.subList(0, 6))
        .as("at a way in")
        .contains("OutOfMemoryError")
        .isSubsetOf("OutOfMemoryError", "TimeoutException");
    assertThat(outcomes.get(6)).as("at a later step").isEqualTo("OutOfMemoryError");
    assertThat(outcomes.get(7)).as("behind another's step").isEqualTo("void");
    assertThat(outcomes.get(8)).as("after the later step").isEqualTo("BrokenMonitorException");
  }

  private static String run(Path folder) throws Exception {
    Path output = folder.resolve("output");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-Xmx8m",
                "-XX:+UseSerialGC",
                "-XX:-UseTLAB",
                "-XX:MarkSweepDeadRatio=0",
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                "Sample")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(java.waitFor(60, TimeUnit.SECONDS)).as("it ends").isTrue();
    } finally {
      java.destroyForcibly();
    }
    return Files.readString(output);
  }
}
