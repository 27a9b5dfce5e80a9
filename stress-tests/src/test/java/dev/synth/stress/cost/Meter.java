package dev.synth.stress.cost;

import static dev.synth.stress.cost.Launch.parked;

import com.sun.management.ThreadMXBean;
import dev.synth.examples.operations.ArrayQueue;
import dev.synth.examples.operations.Balances;
import dev.synth.examples.operations.Countdown;
import dev.synth.examples.operations.ProgressTracker;
import dev.synth.examples.operations.ReadersWriters;
import dev.synth.examples.operations.SocketListener;
import dev.synth.examples.operations.Throttle;
import dev.synth.examples.threads.Printer;
import dev.synth.stress.cost.Launch.Call;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Prints what woven examples allocate as they step, and the CPU time of their waiters. */
final class Meter {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final Duration DAY = Duration.ofDays(1);
  private static final int CALLS = 10_000;
  private static final int QUIET_MILLIS = 200;

  private Meter() {}

  public static void main(String[] args) throws Exception {
    allocations();
    waiters();
  }

  private static void allocations() throws Exception {
    Throttle throttle = new Throttle(1);
    ReadersWriters lines = new ReadersWriters();
    ArrayQueue<String> queue = new ArrayQueue<>(1);
    Balances balances = new Balances();
    Countdown open = new Countdown(0);
    bytes("a counted place", () -> throttle.call(DAY, () -> ""));
    bytes("lines", () -> lines.write(() -> {}));
    bytes(
        "a queue",
        () -> {
          queue.put("", DAY);
          queue.take(DAY);
        });
    bytes(
        "arguments",
        () -> {
          balances.deposit(5);
          balances.withdraw(5, DAY);
        });
    bytes("a getter", balances::total);
    bytes("an open gate", open::awaitAll);
    List<String> pages = Collections.nCopies(CALLS, "");
    print(
        "bytes of a thread method", bytesOf(() -> new Printer().clerk(pages, page -> {})) / CALLS);
    bytes("a new object", () -> new Countdown(0));
  }

  private static void bytes(String name, Call call) throws Exception {
    Call many =
        () -> {
          for (int count = 0; count < CALLS; count++) {
            call.run();
          }
        };
    print("bytes of " + name, bytesOf(many) / CALLS);
  }

  /** The first run loads and links. */
  private static long bytesOf(Call call) throws Exception {
    call.run();
    long before = THREADS.getCurrentThreadAllocatedBytes();
    call.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  private static void waiters() throws Exception {
    Countdown shut = new Countdown(1);
    ProgressTracker tracker = new ProgressTracker(9);
    SocketListener listener = new SocketListener();
    List<Thread> waiters = new ArrayList<>();
    for (int count = 0; count < 4; count++) {
      waiters.add(parked(shut::awaitAll));
      waiters.add(parked(() -> tracker.awaitProgress(5)));
      waiters.add(parked(() -> listener.nextMessage(DAY)));
    }
    List<Thread> poller = List.of(parked(Meter::poll));
    print("waiters that ran", ran(waiters));
    print("pollers that ran", ran(poller));
  }

  private static void poll() {
    while (!Thread.interrupted()) {
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  /** A thread that looks parked may have yet to leave its core, so it gets a few tries. */
  private static long ran(List<Thread> threads) throws InterruptedException {
    long ran = threads.size();
    for (int tries = 0; tries < 3 && ran > 0; tries++) {
      List<Long> before = cpuTimes(threads);
      Thread.sleep(QUIET_MILLIS);
      List<Long> after = cpuTimes(threads);
      ran = IntStream.range(0, threads.size()).filter(i -> after.get(i) > before.get(i)).count();
    }
    return ran;
  }

  private static List<Long> cpuTimes(List<Thread> threads) {
    return threads.stream().map(thread -> THREADS.getThreadCpuTime(thread.getId())).toList();
  }

  private static void print(String name, long value) {
    System.out.println(name + ": " + value);
  }
}
