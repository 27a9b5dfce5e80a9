package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.When;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One thread gives and takes a permit, while others wait for more than there will ever be. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Bystanders extends Scenario {
  interface Subject {
    void acquire(int wanted) throws InterruptedException;

    void release();
  }

  @Param({"true", "false"})
  public boolean isModelled;

  @Param({"0", "10", "1000"})
  public int waiting;

  private final List<Thread> bystanders = new ArrayList<>();
  private Subject subject;

  @Setup
  public void setUp() throws InterruptedException {
    subject =
        switch (kind) {
          case AUTO, COARSE, FINE -> isModelled ? new Modelled() : new Unmodelled();
          case GUAVA -> new WithGuava();
          default -> new WithLock();
        };
    while (bystanders.size() < waiting) {
      int wanted = 2 + bystanders.size();
      Thread bystander = new Thread(() -> standBy(wanted));
      bystanders.add(bystander);
      bystander.start();
    }
    while (bystanders.stream().anyMatch(thread -> thread.getState() != Thread.State.WAITING)) {
      Thread.sleep(1);
    }
  }

  private void standBy(int wanted) {
    try {
      subject.acquire(wanted);
    } catch (InterruptedException expected) {
      // The trial is over.
    }
  }

  @TearDown
  public void dismiss() {
    bystanders.forEach(Thread::interrupt);
  }

  @Benchmark
  public void giveAndTake() throws InterruptedException {
    subject.release();
    subject.acquire(1);
  }

  @Synthesize
  @Spec("AG free >= 0")
  @SuppressWarnings("UnusedVariable") // The guards read the shared fields.
  static final class Modelled implements Subject {
    @Shared private int free;

    @Operation
    @Atomic
    @Override
    public void acquire(@Range(min = 1) int wanted) throws InterruptedException {
      free -= wanted;
    }

    @Operation
    @Atomic
    @Override
    public void release() {
      free++;
    }
  }

  @Synthesize
  @SuppressWarnings("UnusedVariable") // The condition reads the field.
  static final class Unmodelled implements Subject {
    private int free;

    @Operation
    @Atomic
    @When("free >= wanted")
    @Override
    public void acquire(int wanted) throws InterruptedException {
      free -= wanted;
    }

    @Operation
    @Atomic
    @Override
    public void release() {
      free++;
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition released = lock.newCondition();
    private int free;

    @Override
    public void acquire(int wanted) throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (free < wanted) {
          released.await();
        }
        free -= wanted;
      } finally {
        lock.unlock();
      }
    }

    @Override
    public void release() {
      lock.lock();
      try {
        free++;
        released.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private int free;

    @Override
    public void acquire(int wanted) throws InterruptedException {
      monitor.enterWhen(monitor.newGuard(() -> free >= wanted));
      try {
        free -= wanted;
      } finally {
        monitor.leave();
      }
    }

    @Override
    public void release() {
      monitor.enter();
      try {
        free++;
      } finally {
        monitor.leave();
      }
    }
  }
}
