package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Id;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** A table of eight, at which neighbours never eat together. The threads sit side by side. */
public class Philosophers extends Scenario {
  interface Subject {
    void dine(int seat, int meals) throws InterruptedException;
  }

  static final int SEATS = 8;

  /**
   * Thread methods need a new table for each dinner. That is measured, so it uses no reflection.
   */
  private Subject layTable() {
    return switch (kind) {
      case AUTO, COARSE, FINE -> new Synthesized();
      case LOCK -> new WithLock();
      case SYNCHRONIZED -> new WithSynchronized();
      case GUAVA -> new WithGuava();
      case JDK -> new WithJdk();
    };
  }

  @Benchmark
  public void dinner(Crew crew) throws InterruptedException, ExecutionException {
    Subject table = layTable();
    crew.run(seat -> table.dine(seat, crew.batch / crew.threads));
  }

  static int left(int seat) {
    return (seat + SEATS - 1) % SEATS;
  }

  static int right(int seat) {
    return (seat + 1) % SEATS;
  }

  @Synthesize
  @Spec("forall i in dine: AG !(dine[i]@eat && dine[(i + 1) % SEATS]@eat)")
  static final class Synthesized implements Subject {

    @ThreadMethod(count = SEATS)
    @Override
    public void dine(@Id int seat, int meals) throws InterruptedException {
      for (int meal = 0; meal < meals; meal++) {
        eat:
        Work.run();
      }
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final List<Condition> seats = Stream.generate(lock::newCondition).limit(SEATS).toList();
    private final boolean[] eating = new boolean[SEATS];

    @Override
    public void dine(int seat, int meals) throws InterruptedException {
      for (int meal = 0; meal < meals; meal++) {
        lock.lockInterruptibly();
        try {
          while (eating[left(seat)] || eating[right(seat)]) {
            seats.get(seat).await();
          }
          eating[seat] = true;
        } finally {
          lock.unlock();
        }
        try {
          Work.run();
        } finally {
          lock.lock();
          try {
            eating[seat] = false;
            seats.get(left(seat)).signal();
            seats.get(right(seat)).signal();
          } finally {
            lock.unlock();
          }
        }
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private final boolean[] eating = new boolean[SEATS];

    @Override
    public void dine(int seat, int meals) throws InterruptedException {
      for (int meal = 0; meal < meals; meal++) {
        synchronized (this) {
          while (eating[left(seat)] || eating[right(seat)]) {
            wait();
          }
          eating[seat] = true;
        }
        try {
          Work.run();
        } finally {
          synchronized (this) {
            eating[seat] = false;
            notifyAll();
          }
        }
      }
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private final boolean[] eating = new boolean[SEATS];

    @Override
    public void dine(int seat, int meals) throws InterruptedException {
      Monitor.Guard free = monitor.newGuard(() -> !(eating[left(seat)] || eating[right(seat)]));
      for (int meal = 0; meal < meals; meal++) {
        monitor.enterWhen(free);
        try {
          eating[seat] = true;
        } finally {
          monitor.leave();
        }
        try {
          Work.run();
        } finally {
          monitor.enter();
          try {
            eating[seat] = false;
          } finally {
            monitor.leave();
          }
        }
      }
    }
  }

  static final class WithJdk implements Subject {
    private final List<Semaphore> forks =
        Stream.generate(() -> new Semaphore(1)).limit(SEATS).toList();

    @Override
    public void dine(int seat, int meals) throws InterruptedException {
      Semaphore first = forks.get(Math.min(seat, right(seat)));
      Semaphore second = forks.get(Math.max(seat, right(seat)));
      for (int meal = 0; meal < meals; meal++) {
        first.acquire();
        second.acquire();
        try {
          Work.run();
        } finally {
          second.release();
          first.release();
        }
      }
    }
  }
}
