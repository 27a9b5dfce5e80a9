package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.ThreadParams;

/** Two counters that have nothing to do with each other. Every other thread uses each. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Counters extends Scenario {
  interface Subject {
    long left();

    long right();
  }

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class);
  }

  @Benchmark
  public long count(ThreadParams thread) {
    return thread.getThreadIndex() % 2 == 0 ? subject.left() : subject.right();
  }

  @Synthesize
  static final class Synthesized implements Subject {
    @Shared private long left;
    @Shared private long right;

    @Operation
    @Atomic
    @Override
    public long left() {
      return ++left;
    }

    @Operation
    @Atomic
    @Override
    public long right() {
      return ++right;
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock leftLock = new ReentrantLock();
    private final ReentrantLock rightLock = new ReentrantLock();
    private long left;
    private long right;

    @Override
    public long left() {
      leftLock.lock();
      try {
        return ++left;
      } finally {
        leftLock.unlock();
      }
    }

    @Override
    public long right() {
      rightLock.lock();
      try {
        return ++right;
      } finally {
        rightLock.unlock();
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private final Object leftLock = new Object();
    private final Object rightLock = new Object();
    private long left;
    private long right;

    @Override
    public long left() {
      synchronized (leftLock) {
        return ++left;
      }
    }

    @Override
    public long right() {
      synchronized (rightLock) {
        return ++right;
      }
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor leftMonitor = new Monitor();
    private final Monitor rightMonitor = new Monitor();
    private long left;
    private long right;

    @Override
    public long left() {
      leftMonitor.enter();
      try {
        return ++left;
      } finally {
        leftMonitor.leave();
      }
    }

    @Override
    public long right() {
      rightMonitor.enter();
      try {
        return ++right;
      } finally {
        rightMonitor.leave();
      }
    }
  }

  static final class WithJdk implements Subject {
    private final AtomicLong left = new AtomicLong();
    private final AtomicLong right = new AtomicLong();

    @Override
    public long left() {
      return left.incrementAndGet();
    }

    @Override
    public long right() {
      return right.incrementAndGet();
    }
  }
}
