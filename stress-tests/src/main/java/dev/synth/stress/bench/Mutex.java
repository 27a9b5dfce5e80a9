package dev.synth.stress.bench;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Synthesize;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One caller at a time. The lock is the JDK's own class for this. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Mutex {
  interface Subject {
    long call();
  }

  @Param({"AUTO", "COARSE", "FINE", "LOCK", "SYNCHRONIZED", "GUAVA"})
  public Kind kind;

  private Subject subject;

  @Setup
  public void create() {
    subject =
        switch (kind) {
          case AUTO, COARSE, FINE -> new Synthesized();
          case LOCK, JDK -> new WithLock();
          case SYNCHRONIZED -> new WithSynchronized();
          case GUAVA -> new WithGuava();
        };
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
