package dev.synth.stress.soak;

import dev.synth.examples.operations.ArrayQueue;
import dev.synth.examples.operations.Balances;
import dev.synth.examples.operations.ConnectionPool;
import dev.synth.examples.operations.EventQueue;
import dev.synth.examples.operations.ReadersWriters;
import dev.synth.examples.operations.SocketListener;
import dev.synth.examples.operations.Throttle;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;

/** Random calls on a few examples, with books that must balance at the end. */
final class Workload {
  static final List<Class<?>> SUBJECTS =
      List.of(
          ArrayQueue.class,
          Balances.class,
          ConnectionPool.class,
          EventQueue.class,
          ReadersWriters.class,
          SocketListener.class,
          Throttle.class);

  private static final int LIMIT = 3;
  private static final long MONEY = 1_000;
  private static final int WRITER = 1 << 16;
  private static final Duration FOREVER = Duration.ofDays(1);
  private static final RuntimeException FAULT = new ArithmeticException("thrown on purpose");

  final LongAdder calls = new LongAdder();
  final LongAdder timeouts = new LongAdder();
  final LongAdder interrupts = new LongAdder();
  final LongAdder exceptions = new LongAdder();

  private final ArrayQueue<Long> queue = new ArrayQueue<>(LIMIT);
  private final LongAdder itemSum = new LongAdder();
  private final EventQueue<String> events = new EventQueue<>(LIMIT);
  private final LongAdder eventCount = new LongAdder();
  private final Throttle throttle = new Throttle(LIMIT);
  private final AtomicInteger requests = new AtomicInteger();
  private final ReadersWriters lock = new ReadersWriters();
  private final AtomicInteger occupancy = new AtomicInteger();
  private final AtomicInteger connections = new AtomicInteger();
  private final ConnectionPool<AtomicInteger> pool =
      new ConnectionPool<>(LIMIT, this::connect, connection -> connections.decrementAndGet());
  private final Balances balances = new Balances();
  private final SocketListener listener = new SocketListener();
  private final AtomicInteger tokenHolders = new AtomicInteger();

  private interface Call {
    void run() throws Exception;
  }

  Workload() {
    balances.deposit(MONEY);
    listener.onMessage("token");
  }

  /** Makes one call, or a pair of which the second undoes the first. */
  void act(SplittableRandom random) {
    switch (random.nextInt(9)) {
      case 0, 1 -> putAndTake(random);
      case 2 ->
          attempt(
              () ->
                  throttle.call(
                      patience(random), () -> visit(requests, 1, n -> n <= LIMIT, random)));
      case 3 -> readOrWrite(random);
      case 4 -> attempt(() -> borrowAndGiveBack(random));
      case 5 -> attempt(() -> offerOrClear(random));
      case 6 -> attempt(() -> passToken(random));
      default -> transfer(random);
    }
  }

  private void putAndTake(SplittableRandom random) {
    long item = random.nextLong();
    if (attempt(() -> queue.put(item, patience(random)))) {
      itemSum.add(item);
      Call take = () -> itemSum.add(-queue.take(patience(random)));
      while (!attempt(take)) {
        require(queue.size() <= LIMIT, "a queue within its capacity");
      }
    }
  }

  private void readOrWrite(SplittableRandom random) {
    if (random.nextInt(8) == 0) {
      attempt(() -> lock.write(() -> visit(occupancy, WRITER, n -> n == WRITER, random)));
    } else {
      attempt(() -> lock.read(() -> visit(occupancy, 1, n -> n < WRITER, random)));
    }
  }

  private void borrowAndGiveBack(SplittableRandom random) throws Exception {
    AtomicInteger users = pool.borrow(patience(random));
    try {
      visit(users, 1, n -> n == 1, random);
    } finally {
      attempt(() -> pool.giveBack(users));
    }
  }

  private AtomicInteger connect() {
    require(connections.incrementAndGet() <= LIMIT, "no connection over the limit");
    return new AtomicInteger();
  }

  @SuppressWarnings("NullAway") // A null event makes atomic code throw.
  private void offerOrClear(SplittableRandom random) {
    switch (random.nextInt(32)) {
      case 0 -> {
        try {
          require(!events.offer(null), "no null event");
        } catch (NullPointerException expected) {
          exceptions.increment();
        }
      }
      case 1, 2, 3, 4, 5, 6, 7, 8 -> eventCount.add(-events.clear());
      default -> eventCount.add(events.offer("event") ? 1 : 0);
    }
  }

  /** The listener's one message excludes like a lock, so callers pile up on its condition. */
  private void passToken(SplittableRandom random) throws Exception {
    String token = listener.nextMessage(patience(random)).orElseThrow();
    try {
      visit(tokenHolders, 1, n -> n == 1, random);
    } finally {
      attempt(() -> listener.onMessage(token));
    }
  }

  private void transfer(SplittableRandom random) {
    // No later call is sure to bring the money, so this wait must be short.
    attempt(
        () -> balances.transfer(random.nextLong(-50, 51), Duration.ofNanos(random.nextInt(2_000))));
    long savings = balances.savings();
    require(
        0 <= savings && savings <= MONEY && balances.total() == MONEY,
        "all the money, and no debt");
  }

  @SuppressWarnings("ThreadPriorityCheck") // Others must find the place taken.
  private static int visit(
      AtomicInteger place, int weight, Predicate<Integer> isAllowed, SplittableRandom random) {
    int found = place.addAndGet(weight);
    try {
      require(isAllowed.test(found), "no crowd");
      switch (random.nextInt(64)) {
        case 0 -> Thread.yield();
        case 1, 2 -> throw FAULT;
        default -> {}
      }
      return found;
    } finally {
      place.addAndGet(-weight);
    }
  }

  private static Duration patience(SplittableRandom random) {
    return random.nextInt(8) == 0 ? Duration.ofNanos(random.nextInt(-20_000, 100_000)) : FOREVER;
  }

  /** Tells whether the call returned. */
  private boolean attempt(Call call) {
    calls.increment();
    try {
      call.run();
      return true;
    } catch (TimeoutException e) {
      timeouts.increment();
    } catch (InterruptedException e) {
      interrupts.increment();
    } catch (Exception e) {
      if (!FAULT.equals(e)) {
        throw new AssertionError("expected no other exception", e);
      }
      exceptions.increment();
    }
    return false;
  }

  /** Call this once every thread has ended. */
  void audit() throws InterruptedException {
    require(queue.size() == 0 && itemSum.sum() == 0, "every item taken once");
    require(eventCount.sum() == events.size(), "every event kept or cleared");
    pool.close();
    require(connections.get() == 0, "every connection closed");
    require(
        timeouts.sum() > 0 && interrupts.sum() > 0 && exceptions.sum() > 0, "each kind of fault");
  }

  static void require(boolean holds, String expected) {
    if (!holds) {
      throw new AssertionError("expected " + expected);
    }
  }
}
