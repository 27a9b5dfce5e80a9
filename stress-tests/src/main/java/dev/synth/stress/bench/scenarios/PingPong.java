package dev.synth.stress.bench.scenarios;

import com.google.common.util.concurrent.Monitor;
import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.When;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Two sides that take turns. Half of the threads play on each; one alone plays on both. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PingPong extends Scenario {
  interface Subject {
    void hit(int player) throws InterruptedException;
  }

  private Subject subject;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    subject = create(Subject.class);
  }

  @Benchmark
  public void rally(Crew crew) throws InterruptedException, ExecutionException {
    crew.run(
        thread -> {
          for (int hit = 0; hit < crew.batch / crew.threads; hit++) {
            subject.hit((crew.threads == 1 ? hit : thread) % 2);
          }
        });
  }

  @Synthesize
  @SuppressWarnings("UnusedVariable") // The guards read the shared fields.
  static final class Synthesized implements Subject {
    @Shared private int turn;

    @Operation
    @Atomic
    @When("turn == player")
    @Override
    public void hit(@Range(min = 0, max = 1) int player) throws InterruptedException {
      turn = 1 - player;
    }
  }

  static final class WithLock implements Subject {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition[] turns = {lock.newCondition(), lock.newCondition()};
    private int turn;

    @Override
    public void hit(int player) throws InterruptedException {
      lock.lockInterruptibly();
      try {
        while (turn != player) {
          turns[player].await();
        }
        turn = 1 - player;
        turns[turn].signal();
      } finally {
        lock.unlock();
      }
    }
  }

  static final class WithSynchronized implements Subject {
    private int turn;

    @Override
    public synchronized void hit(int player) throws InterruptedException {
      while (turn != player) {
        wait();
      }
      turn = 1 - player;
      notifyAll();
    }
  }

  static final class WithGuava implements Subject {
    private final Monitor monitor = new Monitor();
    private int turn;
    private final Monitor.Guard[] turns = {
      monitor.newGuard(() -> turn == 0), monitor.newGuard(() -> turn == 1)
    };

    @Override
    public void hit(int player) throws InterruptedException {
      monitor.enterWhen(turns[player]);
      try {
        turn = 1 - player;
      } finally {
        monitor.leave();
      }
    }
  }

  static final class WithJdk implements Subject {
    private final Semaphore[] turns = {new Semaphore(1), new Semaphore(0)};

    @Override
    public void hit(int player) throws InterruptedException {
      turns[player].acquire();
      turns[1 - player].release();
    }
  }
}
