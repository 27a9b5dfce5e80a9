package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;

/** The ways in which a call of an operation waits, and gives up. */
public class Callers {
  static final Duration LONGEST = Duration.ofSeconds(Long.MAX_VALUE, 999_999_999);

  @Synthesize
  @Spec("AG free >= 0")
  static class Permits {
    @Shared private int free;

    @Operation @Atomic
    void take(@Timeout Duration patience) throws InterruptedException, TimeoutException {
      free--;
    }

    @Operation @Atomic
    void insist(@Timeout Duration patience) throws TimeoutException {
      free--;
    }

    @Operation @Atomic
    void give() {
      free++;
    }

    int free() {
      return free;
    }
  }

  public static void aTimeoutOfZeroOrLessTriesOnce() throws Exception {
    Permits permits = new Permits();
    for (Duration none : List.of(Duration.ZERO, Duration.ofNanos(-1), Duration.ofSeconds(Long.MIN_VALUE))) {
      assertThatThrownBy(() -> permits.take(none)).isInstanceOf(TimeoutException.class);
      permits.give();
      permits.take(none);
      assertThat(permits.free()).isZero();
    }
  }

  public static void aTimeoutNeverComesEarly() {
    Permits permits = new Permits();
    long start = System.nanoTime();
    assertThatThrownBy(() -> permits.take(Duration.ofMillis(20))).isInstanceOf(TimeoutException.class);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(20));
  }

  public static void aHugeTimeoutDoesNotOverflow() {
    Permits permits = new Permits();
    for (Duration huge : List.of(LONGEST, Duration.ofNanos(Long.MAX_VALUE))) {
      Running taker = held(() -> permits.take(huge));
      permits.give();
      taker.ends();
    }
  }

  public static void aNullTimeoutHasNoEffect() throws Exception {
    Permits permits = new Permits();
    permits.give();
    assertThatThrownBy(() -> permits.take(null))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("@Timeout");
    permits.take(Duration.ZERO);
  }

  public static void anInterruptOnEntryWinsOverAnOpenGuardAndIsCleared() {
    Permits permits = new Permits();
    permits.give();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> permits.take(LONGEST)).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(permits.free()).isOne();
  }

  public static void anUninterruptibleCallWaitsOnAndKeepsTheFlag() {
    Permits permits = new Permits();
    Running during = held(() -> permits.insist(LONGEST)).interrupt().isHeld();
    Running before = held(() -> {
      Thread.currentThread().interrupt();
      permits.insist(LONGEST);
    });
    permits.give();
    permits.give();
    assertThat(List.of(during.ends(), before.ends())).containsOnly(true);
  }

  public static void anUninterruptibleCallKeepsTheFlagWhenItTimesOut() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> new Permits().insist(Duration.ofMillis(5))).isInstanceOf(TimeoutException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  public static void waitersThatGiveUpAnywhereInTheRoomLeaveTheRestInIt() {
    Permits permits = new Permits();
    List<Running> takers = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      takers.add(held(() -> permits.take(LONGEST)));
    }
    for (int quitter : new int[] {2, 0, 4}) {
      takers.get(quitter).interrupt().fails(InterruptedException.class);
    }
    permits.give();
    permits.give();
    takers.get(1).ends();
    takers.get(3).ends();
    assertThat(permits.free()).isZero();
  }

  @Synthesize
  static class Shelf {
    private final Map<String, String> texts = new HashMap<>();

    @Operation @Atomic
    void put(String key, String text) {
      texts.put(key, text);
    }

    @Operation @Atomic @When("texts.containsKey(key) && Integer.parseInt(texts.get(key)) > 0")
    String takePositive(String key) {
      return texts.remove(key);
    }
  }

  public static void aConditionThatThrowsFailsOnlyItsOwnCaller() {
    Shelf shelf = new Shelf();
    Running unlucky = held(() -> shelf.takePositive("a"));
    Running lucky = held(() -> assertThat(shelf.takePositive("b")).isEqualTo("1"));
    shelf.put("a", "one");
    unlucky.fails(NumberFormatException.class);
    assertThatThrownBy(() -> shelf.takePositive("a")).isInstanceOf(NumberFormatException.class);
    shelf.put("b", "1");
    lucky.ends();
  }

  @Synthesize
  @Spec("AG count(use) <= 1")
  @Spec("forall c in use: AG (wants(use[c]) -> AF inside(use[c]))")
  static class Fair {
    @Operation
    void use(@Timeout Duration patience, Runnable work) throws InterruptedException, TimeoutException {
      work.run();
    }
  }

  public static void whereNobodyMayStarveCallersGoInOrderAndNobodyBarges() {
    Fair fair = new Fair();
    List<Integer> order = new CopyOnWriteArrayList<>();
    Pause work = new Pause();
    List<Running> callers = new ArrayList<>();
    callers.add(start(() -> {
      fair.use(LONGEST, work);
      fair.use(LONGEST, () -> order.add(9));
    }).isPaused());
    for (int i = 1; i <= 5; i++) {
      int number = i;
      callers.add(held(() -> fair.use(LONGEST, () -> order.add(number))));
    }
    callers.remove(3).interrupt().fails(InterruptedException.class);
    callers.remove(1).interrupt().fails(InterruptedException.class);
    work.end();
    callers.forEach(Running::ends);
    assertThat(order).containsExactly(2, 4, 5, 9);
  }

  public static void aCallThatFailsToGetInLeavesNoTicketBehind() throws Exception {
    Fair fair = new Fair();
    Pause work = new Pause();
    Running first = start(() -> fair.use(LONGEST, work)).isPaused();
    assertThatThrownBy(() -> fair.use(Duration.ofMillis(1), Pause.NONE)).isInstanceOf(TimeoutException.class);
    assertThatThrownBy(() -> fair.use(null, Pause.NONE)).isInstanceOf(NullPointerException.class);
    work.end();
    first.ends();
    fair.use(Duration.ZERO, Pause.NONE);
  }

  @Synthesize
  @Spec("AG (count(write) <= 1 && (inside(write) -> count(read) == 0))")
  static class Unfair {
    @Operation
    void read(Runnable work) {
      work.run();
    }

    @Operation
    void write() {}
  }

  public static void whereStarvingIsAllowedNobodyQueues() {
    Unfair lock = new Unfair();
    Pause work = new Pause();
    Running reader = start(() -> lock.read(work)).isPaused();
    Running writer = held(lock::write);
    together(() -> lock.read(Pause.NONE));
    work.end();
    reader.ends();
    writer.ends();
  }

  @Synthesize
  @Spec("AG (inside(guest) -> inside(host))")
  static class Party {
    @Operation
    void host(Runnable work) {
      work.run();
    }

    @Operation
    void guest(Runnable work) {
      work.run();
    }
  }

  public static void aGuardCanHoldACallOnItsWayOut() {
    Party party = new Party();
    Pause staying = new Pause();
    Running guest = held(() -> party.guest(staying));
    Running host = held(() -> party.host(guest::isPaused));
    staying.end();
    guest.ends();
    host.ends();
  }

  public static void aHostThatThrowsOutOnAGuestBreaksTheMonitor() {
    Party party = new Party();
    Pause staying = new Pause();
    Pause hosting = new Pause();
    Running host = start(() -> party.host(hosting)).isPaused();
    Running guest = start(() -> party.guest(staying)).isPaused();
    RuntimeException fault = new ArithmeticException();
    hosting.fail(fault);
    assertThat(host.fails(ArithmeticException.class)).isSameAs(fault);
    assertThatThrownBy(() -> party.host(Pause.NONE))
        .isInstanceOf(BrokenMonitorException.class)
        .cause().isSameAs(fault);
    staying.end();
    guest.fails(BrokenMonitorException.class);
  }

  @Synthesize
  @Spec("AG left == right")
  static class Pair {
    @Shared private int left;
    @Shared private int right;

    @Operation @Atomic
    void set(int value, Runnable between) {
      left = value;
      between.run();
      right = value;
    }

    @Operation @Atomic @When("right == 7")
    void awaitSeven() {}

    @Operation @Atomic @When("left == 1")
    void awaitOne() {}
  }

  public static void anAtomicCallThatThrowsHalfwayFailsEveryWaiter() {
    Pair pair = new Pair();
    List<Running> waiters = List.of(held(pair::awaitSeven), held(pair::awaitSeven), held(pair::awaitOne));
    RuntimeException fault = new ArithmeticException();
    assertThatThrownBy(() -> pair.set(1, () -> { throw fault; })).isSameAs(fault);
    waiters.forEach(waiter -> assertThat(waiter.fails(BrokenMonitorException.class)).cause().isSameAs(fault));
    assertThatThrownBy(pair::awaitOne).isInstanceOf(BrokenMonitorException.class);
  }

  public static void aGateIsNotPassedOnTheStrengthOfHalfAStep() {
    Pair pair = new Pair();
    Pause between = new Pause();
    Running setter = start(() -> pair.set(1, between)).isPaused();
    Running passer = start(pair::awaitOne).isLockedOut();
    between.end();
    setter.ends();
    passer.ends();
  }
}
