package dev.synth.processor.write.codegen;

import static dev.synth.processor.harness.Running.held;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.synth.Granularity;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Instance;
import dev.synth.processor.harness.Running;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

/** A tuned monitor wakes every waiter that can go, and for modelled guards no other. */
class WakingTest {
  /** Over the field {@code x} and the parameters {@code k} and {@code j}. Many overflow. */
  static final List<String> GUARDS =
      List.of(
          "x >= k",
          "k > x",
          "x == k",
          "x - k >= 0",
          "x + k <= 3",
          "3 < k + x",
          "2 - (k - x) == 1",
          "(long) x + k > 2L",
          "(long) (x + k) + 1L < 0L",
          "(byte) k == x",
          "x == 7 || k - 2 <= x && x < k + 2",
          "x != 0 && k != x",
          "j >= 0 && x < k || x == j",
          "x > 0 && (k & 1) == (x & 1)");

  private static final List<Integer> VALUES =
      List.of(
          Integer.MIN_VALUE,
          Integer.MIN_VALUE + 2,
          -256,
          -3,
          -1,
          0,
          1,
          2,
          3,
          7,
          257,
          Integer.MAX_VALUE - 1,
          Integer.MAX_VALUE);

  private static final Compiled CLASSES =
      Compiled.snippet(
          IntStream.range(0, GUARDS.size())
                  .mapToObj(
                      index ->
                          """
                          @Synthesize class Guard%d {
                            @Shared private int x;
                            @Operation @Atomic void set(int value) { x = value; }
                            @Operation @Atomic @When("%2$s")
                            void pass(int k, int j) throws InterruptedException {}
                            static boolean holds(int x, int k, int j) { return %2$s; }
                          }
                          """
                              .formatted(index, GUARDS.get(index)))
                  .collect(Collectors.joining())
              + """
              @Synthesize @Spec("AG free >= 0") class Permits {
                @Shared private long free;
                @Operation @Atomic void acquire(@Range(min = 1) long n) throws InterruptedException {
                  free -= n;
                }
                @Operation @Atomic void release(@Range(min = 1) long n) { free += n; }
              }
              @Synthesize class Helped {
                @Shared private int a, b;
                private int stock;
                @Atomic boolean isReady() { return stock > 0; }
                @Atomic int restock() { return ++stock; }
                int peek(java.util.function.IntSupplier between) {
                  return a + between.getAsInt() + b;
                }
                @Operation @Atomic @When("isReady()") void take() { stock--; }
              }
              @Synthesize class Owned {
                private Thread owner;
                @Operation @Atomic void giveTo(Thread next) { owner = next; }
                @Operation @Atomic @When("owner == Thread.currentThread()") void await() {}
              }
              """);

  /** How often a thread has parked. Asking for a frame waits until the count is settled. */
  private static long naps(Running waiter) {
    return ManagementFactory.getThreadMXBean()
        .getThreadInfo(waiter.thread().getId(), 1)
        .getWaitedCount();
  }

  private static long naps(List<Running> waiters) {
    return waiters.stream().map(Running::isHeld).mapToLong(WakingTest::naps).sum();
  }

  private record Waiter(int k, int j, Running call, long naps) {}

  @ParameterizedTest
  @FieldSource("GUARDS")
  void exactlyThoseWhoseGuardHoldsAreWoken(String guard) throws Exception {
    Instance subject =
        Instance.of(CLASSES.woven(Granularity.AUTO), "Guard" + GUARDS.indexOf(guard));
    Random random = new Random(guard.hashCode());
    List<Waiter> waiters = new ArrayList<>();
    int released = 0;
    for (int round = 0; round < 40; round++) {
      int x = VALUES.get(random.nextInt(VALUES.size()));
      subject.call("set", x);
      for (Waiter waiter : List.copyOf(waiters)) {
        if ((Boolean) subject.call("holds", x, waiter.k, waiter.j)) {
          waiter.call.ends();
          waiters.remove(waiter);
          released++;
        }
      }
      assertThat(waiters).allMatch(waiter -> naps(waiter.call) == waiter.naps, "still asleep");
      for (int tries = 0; tries < 8 && waiters.size() < 12; tries++) {
        int k = VALUES.get(random.nextInt(VALUES.size()));
        int j = random.nextInt(3) - 1;
        if (!(Boolean) subject.call("holds", x, k, j)) {
          Running call = held(() -> subject.call("pass", k, j));
          waiters.add(new Waiter(k, j, call, naps(call)));
        }
      }
    }
    assertThat(released).isPositive();
    waiters.forEach(waiter -> waiter.call.interrupt().fails(InterruptedException.class));
  }

  /** The coarse monitor, which signals all, shows that the count can tell. */
  @Test
  void stepsDoNotWakeThoseWhomTheyCannotRelease() throws Exception {
    Map<Granularity, Long> wakeUps = new TreeMap<>();
    for (Granularity granularity : List.of(Granularity.AUTO, Granularity.COARSE)) {
      Instance permits = Instance.of(CLASSES.woven(granularity), "Permits");
      List<Running> greedy =
          IntStream.range(0, 50)
              .mapToObj(n -> held(() -> permits.call("acquire", 100L + n)))
              .toList();
      long before = naps(greedy);
      for (int round = 0; round < 20; round++) {
        Running modest = held(() -> permits.call("acquire", 2L));
        permits.call("release", 1L);
        permits.call("release", 1L);
        modest.ends();
      }
      wakeUps.put(granularity, naps(greedy) - before);
      permits.call("release", 1_000_000L);
      greedy.forEach(Running::ends);
    }
    assertThat(wakeUps.get(Granularity.AUTO)).isZero();
    assertThat(wakeUps.get(Granularity.COARSE)).isGreaterThanOrEqualTo(50);
  }

  @Test
  void onePermitWakesOneOfManyWhoCouldTakeIt() throws Exception {
    Instance permits = Instance.of(CLASSES.woven(Granularity.AUTO), "Permits");
    List<Running> line =
        IntStream.range(0, 10).mapToObj(n -> held(() -> permits.call("acquire", 1L))).toList();
    for (int next = 0; next < line.size(); next++) {
      List<Running> rest = line.subList(next + 1, line.size());
      long before = naps(rest);
      permits.call("release", 1L);
      line.get(next).ends();
      assertThat(naps(rest)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @EnumSource
  void waitersWhoseConditionCallsAnAtomicHelperDoNotWakeEachOther(Granularity granularity)
      throws Exception {
    Instance helped = Instance.of(CLASSES.woven(granularity), "Helped");
    Running first = held(() -> helped.call("take"));
    long before = naps(first);
    Running second = held(() -> helped.call("take"));
    assertThat(naps(first.isHeld())).isEqualTo(before);

    helped.call("restock");
    IntSupplier callback = () -> assertDoesNotThrow(() -> (Integer) helped.call("restock"));
    helped.call("peek", callback);
    first.ends();
    second.ends();
  }

  @Test
  void aConditionThatDependsOnTheThreadIsAskedByEachWaiter() throws Exception {
    Instance owned = Instance.of(CLASSES.woven(Granularity.AUTO), "Owned");
    List<Running> waiters = new ArrayList<>();
    IntStream.range(0, 20).forEach(n -> waiters.add(held(() -> owned.call("await"))));
    Random random = new Random(1);
    while (!waiters.isEmpty()) {
      Running chosen = waiters.remove(random.nextInt(waiters.size()));
      owned.call("giveTo", chosen.thread());
      chosen.ends();
    }
  }
}
