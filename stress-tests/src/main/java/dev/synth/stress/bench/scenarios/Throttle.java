package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Operation;
import dev.synth.Spec;
import dev.synth.Synthesize;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** At most two callers at a time. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Throttle extends Scenario {
  interface Subject {
    void call() throws InterruptedException;
  }

  static final int PERMITS = 2;

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class);
  }

  @Benchmark
  public void call() throws InterruptedException {
    subject.call();
  }

  @Synthesize
  @Spec("AG count(call) <= PERMITS")
  static final class Synthesized implements Subject {

    @Operation
    @Override
    public void call() throws InterruptedException {
      Work.run();
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition free = lock.newCondition();
    private int inside;

    @Override
    public void call() throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (inside == PERMITS) {
          free.await();
        }
        inside++;
      } finally {
        lock.unlock();
      }
      try {
        Work.run();
      } finally {
        lock.lock();
        try {
          inside--;
          free.signal();
        } finally {
          lock.unlock();
        }
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private int inside;

    @Override
    public void call() throws InterruptedException {
      synchronized (this) {
        while (inside == PERMITS) {
          wait();
        }
        inside++;
      }
      try {
        Work.run();
      } finally {
        synchronized (this) {
          inside--;
          notify();
        }
      }
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private int inside;
    private final Monitor.Guard free = monitor.newGuard(() -> inside < PERMITS);

    @Override
    public void call() throws InterruptedException {
      monitor.enterWhen(free);
      try {
        inside++;
      } finally {
        monitor.leave();
      }
      try {
        Work.run();
      } finally {
        monitor.enter();
        try {
          inside--;
        } finally {
          monitor.leave();
        }
      }
    }
  }

  static final class WithJdk implements Subject {
    private final Semaphore permits = new Semaphore(PERMITS);

    @Override
    public void call() throws InterruptedException {
      permits.acquire();
      try {
        Work.run();
      } finally {
        permits.release();
      }
    }
  }
}
