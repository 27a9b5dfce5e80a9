package dev.synth.stress.lincheck;

import dev.synth.BrokenMonitorException;
import dev.synth.examples.operations.Countdown;
import dev.synth.examples.operations.ProgressTracker;
import dev.synth.examples.threads.Barrier;
import dev.synth.examples.threads.Catalog;
import dev.synth.examples.threads.Philosophers;
import dev.synth.stress.support.Twins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;

/**
 * Small programs of three threads or more. Each throws if a promise is broken, hangs if a wake-up
 * is lost, and names one signal that it cannot do without. No two share a class, so each twin lacks
 * just that signal.
 */
enum Scenario {
  READERS_AND_WRITER(Catalog.class, "writerLeave.*") {
    @Override
    void run() {
      Catalog catalog = new Catalog();
      Consumer<List<String>> edit =
          titles -> {
            titles.add("volume 1");
            titles.add("volume 2");
          };
      Runnable reader = () -> catalog.reader(List.of(t -> require(t.size() != 1, "a whole edit")));
      Crew.together(() -> catalog.writer(List.of(edit)), reader, reader);
    }
  },

  PHILOSOPHERS(Philosophers.class, "philosopherLine29End") {
    @Override
    void run() {
      Philosophers table = new Philosophers();
      AtomicIntegerArray hands = new AtomicIntegerArray(Philosophers.SEATS);
      Runnable[] diners = new Runnable[Philosophers.SEATS];
      Arrays.setAll(diners, seat -> () -> table.philosopher(seat, List.of(() -> eat(hands, seat))));
      Crew.together(diners);
    }

    private void eat(AtomicIntegerArray hands, int seat) {
      int right = (seat + 1) % hands.length();
      require(hands.incrementAndGet(seat) + hands.incrementAndGet(right) == 2, "one hand a fork");
      hands.decrementAndGet(seat);
      hands.decrementAndGet(right);
    }
  },

  /** The first reader stays until the second has been in, so only giving up can wake that one. */
  INTERRUPT(Archive.class, "writerEscape") {
    @Override
    void run() {
      Archive archive = new Archive();
      archive.reader(
          () -> {
            Crew crew = new Crew();
            Thread writer = crew.start(() -> writeUntilInterrupted(archive));
            crew.start(() -> archive.reader(() -> {}));
            crew.start(writer::interrupt);
            crew.finish();
          });
    }

    private void writeUntilInterrupted(Archive archive) {
      try {
        archive.writer(() -> require(false, "no write during a read"));
        require(false, "an InterruptedException");
      } catch (InterruptedException expected) {
        require(!Thread.currentThread().isInterrupted(), "a cleared interrupt flag");
      }
    }
  },

  /** The first visitor throws out of the place while two more arrive, and they go on. */
  EXCEPTION(Booth.class, "visitorEscape") {
    @Override
    void run() {
      Booth booth = new Booth();
      AtomicInteger inside = new AtomicInteger();
      Runnable visit =
          () -> {
            require(inside.incrementAndGet() == 1, "one visitor at a time");
            inside.decrementAndGet();
          };
      Crew crew = new Crew();
      Runnable doomed =
          () -> {
            crew.start(() -> booth.visitor(visit));
            crew.start(() -> booth.visitor(visit));
            visit.run();
            fail();
          };
      require(thrownBy(() -> booth.visitor(doomed)) == FAULT, "the same exception");
      crew.finish();
    }
  },

  /** One step lets two callers go. A tuned monitor wakes the first, who must wake the second. */
  LATCH(Countdown.class, "jobDone.*End") {
    @Override
    void run() {
      Countdown countdown = new Countdown(1);
      Runnable waiter =
          uninterrupted(
              () -> {
                countdown.awaitAll();
                require(countdown.remaining() == 0, "no job left");
              });
      Crew.together(waiter, waiter, countdown::jobDone);
    }
  },

  /** One step passes two callers' milestones. The one that a search finds must search again. */
  THRESHOLDS(ProgressTracker.class, "awaitProgressEnter") {
    /**
     * Only a tuned monitor hands over. The others wake both callers, and then those of awaitDone.
     */
    @Override
    void removeSignal(Path directory, String granularity) throws IOException {
      if (granularity.equals("auto")) {
        super.removeSignal(directory, granularity);
      } else {
        Twins.removeFirstSignal(directory, monitor, granularity, "advance.*End");
      }
    }

    @Override
    void run() {
      ProgressTracker tracker = new ProgressTracker(3);
      Crew.together(
          uninterrupted(() -> tracker.awaitProgress(2)),
          uninterrupted(() -> tracker.awaitProgress(1)),
          () -> tracker.advance(2));
    }
  },

  /** Callers on an unmodelled condition. One that finds the message gone must hear of the next. */
  SWEEP(Slot.class, "put.*End") {
    @Override
    void run() {
      Slot slot = new Slot();
      Runnable passOn = () -> slot.put(slot.take());
      Crew.together(passOn, passOn, () -> slot.put("message"));
    }
  },

  /** A worker dies short of the barrier, so the others are told why and do not wait for it. */
  BREAKDOWN(Barrier.class, "wakeAll") {
    @Override
    void run() {
      Barrier barrier = new Barrier();
      Crew.together(
          () -> requireBroken(() -> barrier.worker(0, round -> {})),
          () -> requireBroken(() -> barrier.worker(1, round -> {})),
          () -> require(thrownBy(() -> barrier.worker(2, round -> fail())) == FAULT, "the fault"));
    }

    private void requireBroken(Runnable worker) {
      RuntimeException thrown = thrownBy(worker);
      require(
          thrown instanceof BrokenMonitorException && thrown.getCause() == FAULT, "a breakdown");
    }
  };

  private static final RuntimeException FAULT = new IllegalStateException("thrown on purpose");

  final String monitor;

  /** Matches the monitor's method that has the needed signal. */
  private final String signaller;

  Scenario(Class<?> subject, String signaller) {
    this.monitor = subject.getName() + "_SynthMonitor";
    this.signaller = signaller;
  }

  abstract void run();

  /** Makes the twin. */
  void removeSignal(Path directory, String granularity) throws IOException {
    Twins.removeSignal(directory, monitor, granularity, signaller);
  }

  private interface Waiter {
    void run() throws InterruptedException;
  }

  private static Runnable uninterrupted(Waiter waiter) {
    return () -> {
      try {
        waiter.run();
      } catch (InterruptedException e) {
        throw new AssertionError("nobody interrupts a waiter", e);
      }
    };
  }

  private static void fail() {
    throw FAULT;
  }

  private static RuntimeException thrownBy(Runnable body) {
    try {
      body.run();
    } catch (RuntimeException thrown) {
      return thrown;
    }
    throw new AssertionError("expected an exception");
  }

  /** Lincheck would explore an assertion library's code too. */
  private static void require(boolean holds, String expected) {
    if (!holds) {
      throw new AssertionError("expected " + expected);
    }
  }
}
