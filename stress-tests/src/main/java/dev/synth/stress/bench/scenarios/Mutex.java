package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Synthesize;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** One caller at a time. The lock is the JDK's own class for this. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Mutex extends Scenario {
  interface Subject {
    long call();
  }

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class);
  }

  @Benchmark
  public long call() {
    return subject.call();
  }

  @Synthesize
  static final class Synthesized implements Subject {
    private long calls;

    @Operation
    @Atomic
    @Override
    public long call() {
      Work.run();
      return ++calls;
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private long calls;

    @Override
    public long call() {
      lock.lock();
      try {
        Work.run();
        return ++calls;
      } finally {
        lock.unlock();
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private long calls;

    @Override
    public synchronized long call() {
      Work.run();
      return ++calls;
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private long calls;

    @Override
    public long call() {
      monitor.enter();
      try {
        Work.run();
        return ++calls;
      } finally {
        monitor.leave();
      }
    }
  }
}
