package dev.synth.stress.lincheck;

import static java.time.Duration.ZERO;

import dev.synth.examples.operations.ArrayQueue;
import dev.synth.examples.operations.Balances;
import dev.synth.examples.operations.ConnectionPool;
import dev.synth.examples.operations.Countdown;
import dev.synth.examples.operations.EventQueue;
import dev.synth.examples.operations.ProgressTracker;
import dev.synth.examples.operations.SocketListener;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * The examples whose operations are atomic, each with the calls from which Lincheck draws
 * histories. A call that could wait tries once, so that its {@code TimeoutException} is a result
 * like another.
 */
public enum AtomicExample {
  ARRAY_QUEUE(ArrayQueue.class, ArrayQueueCalls.class),
  EVENT_QUEUE(EventQueue.class, EventQueueCalls.class),
  PROGRESS_TRACKER(ProgressTracker.class, ProgressTrackerCalls.class),
  COUNTDOWN(Countdown.class, CountdownCalls.class),
  SOCKET_LISTENER(SocketListener.class, SocketListenerCalls.class),
  CONNECTION_POOL(ConnectionPool.class, ConnectionPoolCalls.class),
  BALANCES(Balances.class, BalancesCalls.class);

  private static final int HISTORIES = 4;

  final Class<?> subject;
  private final Class<?> calls;

  AtomicExample(Class<?> subject, Class<?> calls) {
    this.subject = subject;
    this.calls = calls;
  }

  /** Throws unless every result could have come from the same calls made one at a time. */
  void check(int interleavings) {
    new ModelCheckingOptions()
        .iterations(HISTORIES)
        .invocationsPerIteration(interleavings / 2)
        .threads(2)
        .actorsBefore(0)
        .actorsPerThread(3)
        .actorsAfter(3)
        .minimizeFailedScenario(false)
        .check(calls);
  }

  public static class ArrayQueueCalls {
    private final ArrayQueue<Integer> queue = new ArrayQueue<>(2);

    @Operation
    public void put(int item) throws Exception {
      queue.put(item, ZERO);
    }

    @Operation
    public int take() throws Exception {
      return queue.take(ZERO);
    }

    @Operation
    public int size() {
      return queue.size();
    }
  }

  public static class EventQueueCalls {
    private final EventQueue<Integer> queue = new EventQueue<>(2);

    @Operation
    public boolean offer(int event) {
      return queue.offer(event);
    }

    @Operation
    public int clear() {
      return queue.clear();
    }
  }

  public static class ProgressTrackerCalls {
    private final ProgressTracker tracker = new ProgressTracker(10);

    @Operation
    public void advance() {
      tracker.advance(3);
    }

    @Operation
    public long remaining() {
      return tracker.remaining();
    }

    @Operation
    public void awaitDone() throws Exception {
      tracker.awaitDone(ZERO);
    }
  }

  public static class CountdownCalls {
    private final Countdown countdown = new Countdown(2);

    @Operation
    public boolean jobDone() {
      return countdown.jobDone();
    }

    @Operation
    public int remaining() {
      return countdown.remaining();
    }
  }

  public static class SocketListenerCalls {
    private final SocketListener listener = new SocketListener();

    @Operation
    public void onMessage(int message) {
      listener.onMessage(String.valueOf(message));
    }

    @Operation
    public String nextMessage() throws Exception {
      return listener.nextMessage(ZERO).orElse("none");
    }

    @Operation
    public void onClose() {
      listener.onClose();
    }
  }

  /** Closing takes two steps, and so is left out. */
  public static class ConnectionPoolCalls {
    private int made;
    private final ConnectionPool<Integer> pool =
        new ConnectionPool<>(4, () -> made++, connection -> {});

    @Operation
    public int borrow() throws Exception {
      return pool.borrow(ZERO);
    }
  }

  public static class BalancesCalls {
    private final Balances balances = new Balances();

    @Operation
    public void deposit() {
      balances.deposit(2);
    }

    @Operation
    public void transfer(int amount) throws Exception {
      balances.transfer(amount, ZERO);
    }

    @Operation
    public long total() {
      return balances.total();
    }
  }
}
