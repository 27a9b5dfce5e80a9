package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.When;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Passing a gate that has opened, which is what a latch does for most of its life. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Gate extends Scenario {
  interface Subject {
    void open();

    void pass() throws InterruptedException;
  }

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class);
    subject.open();
  }

  @Benchmark
  public void pass() throws InterruptedException {
    subject.pass();
    Work.run();
  }

  @Synthesize
  @SuppressWarnings("UnusedVariable") // The guards read the shared fields.
  static final class Synthesized implements Subject {
    @Shared private boolean isOpen;

    @Operation
    @Atomic
    @Override
    public void open() {
      isOpen = true;
    }

    @Operation
    @Atomic
    @When("isOpen")
    @Override
    public void pass() throws InterruptedException {}
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition opened = lock.newCondition();
    private boolean isOpen;

    @Override
    public void open() {
      lock.lock();
      try {
        isOpen = true;
        opened.signalAll();
      } finally {
        lock.unlock();
      }
    }

    @Override
    public void pass() throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (!isOpen) {
          opened.await();
        }
      } finally {
        lock.unlock();
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private boolean isOpen;

    @Override
    public synchronized void open() {
      isOpen = true;
      notifyAll();
    }

    @Override
    public synchronized void pass() throws InterruptedException {
      while (!isOpen) {
        wait();
      }
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private boolean isOpen;
    private final Monitor.Guard opened = monitor.newGuard(() -> isOpen);

    @Override
    public void open() {
      monitor.enter();
      try {
        isOpen = true;
      } finally {
        monitor.leave();
      }
    }

    @Override
    public void pass() throws InterruptedException {
      monitor.enterWhen(opened);
      monitor.leave();
    }
  }

  static final class WithJdk implements Subject {
    private final CountDownLatch latch = new CountDownLatch(1);

    @Override
    public void open() {
      latch.countDown();
    }

    @Override
    public void pass() throws InterruptedException {
      latch.await();
    }
  }
}
