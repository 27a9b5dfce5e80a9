package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import java.util.ArrayDeque;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A bounded buffer. Half of the threads put and half take; one alone does both in turn. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Buffer extends Scenario {
  interface Subject {
    void put(Object item) throws InterruptedException;

    Object take() throws InterruptedException;
  }

  @Param({"1", "1024"})
  public int capacity;

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class, capacity);
  }

  @Benchmark
  public void pass(Crew crew) throws InterruptedException, ExecutionException {
    int each = crew.batch / Math.max(1, crew.threads / 2);
    crew.run(
        thread -> {
          for (int item = 0; item < each; item++) {
            if (thread % 2 == 0) {
              subject.put(this);
            }
            if (thread % 2 == 1 || crew.threads == 1) {
              subject.take();
            }
          }
        });
  }

  @Synthesize
  @Spec("AG (0 <= size && size <= capacity)")
  @SuppressWarnings("UnusedVariable") // The guards read the shared fields.
  static final class Synthesized implements Subject {
    private final ArrayDeque<Object> items = new ArrayDeque<>();
    @Shared private int size;

    @Shared
    @Range(min = 1)
    private final int capacity;

    Synthesized(int capacity) {
      this.capacity = capacity;
    }

    @Operation
    @Atomic
    @Override
    public void put(Object item) throws InterruptedException {
      items.add(item);
      size++;
    }

    @Operation
    @Atomic
    @Override
    public Object take() throws InterruptedException {
      size--;
      return items.remove();
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition notFull = lock.newCondition();
    private final Condition notEmpty = lock.newCondition();
    private final ArrayDeque<Object> items = new ArrayDeque<>();
    private final int capacity;

    WithLock(int capacity) {
      this.capacity = capacity;
    }

    @Override
    public void put(Object item) throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (items.size() == capacity) {
          notFull.await();
        }
        items.add(item);
        notEmpty.signal();
      } finally {
        lock.unlock();
      }
    }

    @Override
    public Object take() throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (items.isEmpty()) {
          notEmpty.await();
        }
        notFull.signal();
        return items.remove();
      } finally {
        lock.unlock();
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private final ArrayDeque<Object> items = new ArrayDeque<>();
    private final int capacity;

    WithSynchronized(int capacity) {
      this.capacity = capacity;
    }

    @Override
    public synchronized void put(Object item) throws InterruptedException {
      while (items.size() == capacity) {
        wait();
      }
      items.add(item);
      notifyAll();
    }

    @Override
    public synchronized Object take() throws InterruptedException {
      while (items.isEmpty()) {
        wait();
      }
      notifyAll();
      return items.remove();
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private final ArrayDeque<Object> items = new ArrayDeque<>();
    private final Monitor.Guard notEmpty = monitor.newGuard(() -> !items.isEmpty());
    private final Monitor.Guard notFull;

    WithGuava(int capacity) {
      notFull = monitor.newGuard(() -> items.size() < capacity);
    }

    @Override
    public void put(Object item) throws InterruptedException {
      monitor.enterWhen(notFull);
      try {
        items.add(item);
      } finally {
        monitor.leave();
      }
    }

    @Override
    public Object take() throws InterruptedException {
      monitor.enterWhen(notEmpty);
      try {
        return items.remove();
      } finally {
        monitor.leave();
      }
    }
  }

  static final class WithJdk implements Subject {
    private final BlockingQueue<Object> items;

    WithJdk(int capacity) {
      items = new ArrayBlockingQueue<>(capacity);
    }

    @Override
    public void put(Object item) throws InterruptedException {
      items.put(item);
    }

    @Override
    public Object take() throws InterruptedException {
      return items.take();
    }
  }
}
