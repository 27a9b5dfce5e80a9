package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Liveness, existential and indexed specs, and the class's options. */
public class Temporal {
  @Synthesize
  @Spec("AG count(use@tool) <= 1")
  @Spec("forall i in use: AG (wants(use[i]@tool) -> AF use[i]@tool)")
  @Spec("forall i in use: EF use[i]@tool")
  static class Fair {
    @ThreadMethod(count = 3)
    void use(BooleanSupplier more, Runnable work) {
      while (more.getAsBoolean()) {
        tool:
        work.run();
      }
    }
  }

  public static void nobodyIsOvertakenForEver() {
    Fair fair = new Fair();
    Pause work = new Pause();
    java.util.concurrent.atomic.AtomicBoolean served = new java.util.concurrent.atomic.AtomicBoolean();
    Running greedy = start(() -> fair.use(() -> !served.get(), work)).isPaused();
    Running meek = held(() -> fair.use(rounds(1), () -> served.set(true)));
    work.end();
    meek.ends();
    greedy.ends();
  }

  @Synthesize
  @Spec("AG count(use@tool) <= 1")
  @Spec("EF (use[1]@tool && wants(use[0]@tool))")
  static class PossibleAfterLongLoops {
    @ThreadMethod(count = 2)
    long use(Runnable work) {
      long sum = 0;
      for (int i = 0; i < 1_000_000; i++) sum += i;
      for (int i = 0; i < 3; i++) {
        tool:
        work.run();
      }
      return sum;
    }
  }

  public static void longLoopsDoNotSpoilAnExistentialSpec() {
    PossibleAfterLongLoops loops = new PossibleAfterLongLoops();
    Pause work = new Pause();
    Running first = start(() -> loops.use(work)).isPaused();
    Running second = held(() -> loops.use(Pause.NONE));
    work.end();
    first.ends();
    second.ends();
  }

  @Synthesize
  @Spec("AG (x == 0 -> AX{doubler} x == 0 && AX{doubler} !touched)")
  @Spec("A[!touched U x == 1]")
  @Spec("AG (done(adder) && done(doubler) -> x == 2)")
  static class Indexed {
    @Shared private int x;
    @Shared private boolean touched;

    @ThreadMethod
    void adder() {
      x++;
    }

    @ThreadMethod
    void doubler() {
      touched = true;
      x *= 2;
    }

    int x() {
      return x;
    }
  }

  public static void indexedNextAndUntil() {
    Indexed indexed = new Indexed();
    Running doubler = held(indexed::doubler);
    together(indexed::adder);
    doubler.ends();
    assertThat(indexed.x()).isEqualTo(2);
  }

  @Synthesize
  @Spec("forall i in step: forall j in step: AG (step[i]@second -> !step[j]@first && arrived == 3)")
  static class Barrier {
    @Shared private int arrived;

    @ThreadMethod(count = 3)
    void step(Runnable before) {
      first:
      before.run();
      arrived++;
      second: {}
    }
  }

  public static void aBarrier() {
    Barrier barrier = new Barrier();
    Running one = held(() -> barrier.step(Pause.NONE));
    Running two = held(() -> barrier.step(Pause.NONE));
    together(() -> barrier.step(Pause.NONE));
    one.ends();
    two.ends();
  }

  @Synthesize(semantics = Semantics.PLAIN)
  @Spec("AG (hen >= 0 && egg - hen <= 1 && hen <= egg)")
  @Spec("AF (hen == 2)")
  static class Plain {
    @Shared private int hen;
    @Shared private int egg;

    @ThreadMethod
    void lay() {
      egg++;
      egg++;
    }

    @ThreadMethod
    void hatch() {
      hen++;
      hen++;
    }
  }

  public static void plainSemantics() {
    Plain plain = new Plain();
    Running hatch = held(plain::hatch);
    together(plain::lay);
    hatch.ends();
  }

  @Synthesize(observe = Observe.SHARED, granularity = Granularity.FINE)
  @Spec("AG !(busy[0] && busy[1])")
  static class Limited {
    @Shared private final boolean[] busy = new boolean[2];

    @ThreadMethod(count = 2)
    void work(@Id int me, BooleanSupplier more, Runnable job) {
      while (more.getAsBoolean()) {
        busy[me] = true;
        job.run();
        busy[me] = false;
      }
    }
  }

  public static void limitedObservation() {
    Limited limited = new Limited();
    Pause job = new Pause();
    Running first = start(() -> limited.work(1, rounds(200), job)).isPaused();
    Running second = held(() -> limited.work(0, rounds(200), Pause.NONE));
    job.end();
    first.ends();
    second.ends();
  }

  public static void limitedObservationStillHangsNobody() {
    Limited limited = new Limited();
    Pause job = new Pause();
    Running first = start(() -> limited.work(1, rounds(1), job)).isPaused();
    Running second = held(() -> limited.work(0, rounds(1), Pause.NONE));
    job.fail(new IllegalStateException());
    first.fails(IllegalStateException.class);
    second.fails(BrokenMonitorException.class);
  }
}
