package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Operation;
import dev.synth.Spec;
import dev.synth.Synthesize;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Many readers or one writer. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ReadersWriters extends Scenario {
  interface Subject {
    void read() throws InterruptedException;

    void write() throws InterruptedException;
  }

  @Param({"90", "50"})
  public int readPercent;

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class);
  }

  @Benchmark
  public void call() throws InterruptedException {
    if (ThreadLocalRandom.current().nextInt(100) < readPercent) {
      subject.read();
    } else {
      subject.write();
    }
  }

  @Synthesize
  @Spec("AG (count(write) <= 1 && (inside(write) -> count(read) == 0))")
  static final class Synthesized implements Subject {

    @Operation
    @Override
    public void read() throws InterruptedException {
      Work.run();
    }

    @Operation
    @Override
    public void write() throws InterruptedException {
      Work.run();
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition readable = lock.newCondition();
    private final Condition writable = lock.newCondition();
    private int readers;
    private boolean writing;

    @Override
    public void read() throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (writing) {
          readable.await();
        }
        readers++;
      } finally {
        lock.unlock();
      }
      try {
        Work.run();
      } finally {
        lock.lock();
        try {
          if (--readers == 0) {
            writable.signal();
          }
        } finally {
          lock.unlock();
        }
      }
    }

    @Override
    public void write() throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (writing || readers > 0) {
          writable.await();
        }
        writing = true;
      } finally {
        lock.unlock();
      }
      try {
        Work.run();
      } finally {
        lock.lock();
        try {
          writing = false;
          writable.signal();
          readable.signalAll();
        } finally {
          lock.unlock();
        }
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private int readers;
    private boolean writing;

    @Override
    public void read() throws InterruptedException {
      synchronized (this) {
        while (writing) {
          wait();
        }
        readers++;
      }
      try {
        Work.run();
      } finally {
        synchronized (this) {
          if (--readers == 0) {
            notifyAll();
          }
        }
      }
    }

    @Override
    public void write() throws InterruptedException {
      synchronized (this) {
        while (writing || readers > 0) {
          wait();
        }
        writing = true;
      }
      try {
        Work.run();
      } finally {
        synchronized (this) {
          writing = false;
          notifyAll();
        }
      }
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private int readers;
    private boolean writing;
    private final Monitor.Guard readable = monitor.newGuard(() -> !writing);
    private final Monitor.Guard writable = monitor.newGuard(() -> !writing && readers == 0);

    @Override
    public void read() throws InterruptedException {
      monitor.enterWhen(readable);
      try {
        readers++;
      } finally {
        monitor.leave();
      }
      try {
        Work.run();
      } finally {
        monitor.enter();
        try {
          readers--;
        } finally {
          monitor.leave();
        }
      }
    }

    @Override
    public void write() throws InterruptedException {
      monitor.enterWhen(writable);
      try {
        writing = true;
      } finally {
        monitor.leave();
      }
      try {
        Work.run();
      } finally {
        monitor.enter();
        try {
          writing = false;
        } finally {
          monitor.leave();
        }
      }
    }
  }

  static final class WithJdk implements Subject {
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();

    @Override
    public void read() throws InterruptedException {
      lock.readLock().lockInterruptibly();
      try {
        Work.run();
      } finally {
        lock.readLock().unlock();
      }
    }

    @Override
    public void write() throws InterruptedException {
      lock.writeLock().lockInterruptibly();
      try {
        Work.run();
      } finally {
        lock.writeLock().unlock();
      }
    }
  }
}
