package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Atomic helpers, computing helpers, and readers from outside. */
public class Helpers {
  @Synthesize
  @Spec("AG (used() <= 2)")
  @Spec("AG (slot[0] >= 0 && gcd(12, 8 + used()) > 0)")
  static class Rack {
    @Shared private final int[] slot = new int[3];
    private final List<String> log = new ArrayList<>();

    @ThreadMethod(count = 3)
    void park(@Id int id, Runnable away) {
      int mine = claim(id + 1);
      try {
        away.run();
      } finally {
        slot[mine] = 0;
      }
    }

    @Atomic
    private int claim(int owner) {
      for (int i = 0; i < slot.length; i++) {
        if (slot[i] == 0) {
          slot[i] = owner;
          log.add(owner + " takes " + i);
          return i;
        }
      }
      throw new IllegalStateException("full");
    }

    int used() {
      int used = 0;
      for (int owner : slot) if (owner != 0) used++;
      return used;
    }

    static int gcd(int a, int b) {
      return b == 0 ? a : gcd(b, a % b);
    }
  }

  public static void helpersLoopRecurseAndReturn() {
    Rack rack = new Rack();
    Pause one = new Pause();
    Pause two = new Pause();
    Running first = start(() -> rack.park(2, one)).isPaused();
    Running second = start(() -> rack.park(0, two)).isPaused();
    Running third = held(() -> rack.park(1, Pause.NONE));
    assertThat(rack.used()).isEqualTo(2);
    two.end();
    third.ends();
    one.end();
    first.ends();
    second.ends();
    assertThat(rack.log).containsExactly("3 takes 0", "1 takes 1", "2 takes 1");
  }

  @Synthesize
  @Spec("AG (watch@see -> n == fib(7) && steps == collatz(6))")
  static class Sums {
    @Shared private int n = 7;
    @Shared private int steps;

    @ThreadMethod
    void compute() {
      steps = collatz(n - 1);
      n = fib(n);
    }

    @ThreadMethod
    int watch() {
      see:
      return n * 100 + steps;
    }

    private static int fib(int k) {
      if (k < 2) return k;
      return fib(k - 1) + fib(k - 2);
    }

    private int collatz(int start) {
      int count = 0;
      for (int k = start; k > 1; count++) k = k % 2 == 0 ? k / 2 : 3 * k + 1;
      return count;
    }
  }

  public static void functionsOfSharedState() {
    Sums sums = new Sums();
    Running watch = held(() -> assertThat(sums.watch()).isEqualTo(1308));
    together(sums::compute);
    watch.ends();
  }

  @Synthesize
  static class Ledger {
    @Shared private long left = 100;
    @Shared private long right;

    @ThreadMethod
    void move(Runnable midway) {
      transfer(midway);
    }

    @Atomic
    private void transfer(Runnable midway) {
      take();
      midway.run();
      right += 10;
    }

    private void take() {
      left -= 10;
    }

    long total() {
      return left + right;
    }

    @Override
    public String toString() {
      return "Ledger " + left + "+" + right;
    }
  }

  public static void gettersSeeOneStateWithoutAnySpec() {
    Ledger ledger = new Ledger();
    Pause midway = new Pause();
    Running mover = start(() -> ledger.move(midway)).isPaused();
    Running total = start(() -> assertThat(ledger.total()).isEqualTo(100)).isLockedOut();
    Running text = start(() -> assertThat(ledger).hasToString("Ledger 90+10")).isLockedOut();
    midway.end();
    mover.ends();
    total.ends();
    text.ends();
  }

  @AlsoUnwoven
  public static void anAtomicHelperMayBeCalledBackAndRollsNothingBack() {
    Ledger ledger = new Ledger();
    RuntimeException failure = new IllegalStateException();
    Running mover = start(() -> ledger.move(() -> {
      assertThat(ledger.total()).isEqualTo(90);
      throw failure;
    }));
    assertThat(mover.fails(IllegalStateException.class)).isSameAs(failure);
    together(() -> assertThat(ledger.total()).isEqualTo(90));
  }

  @Synthesize
  static class Aliases {
    private final List<Integer> one = new ArrayList<>();
    private final List<Integer> other = one;

    @ThreadMethod
    void first(Runnable midway) {
      addToOne(midway);
    }

    @ThreadMethod
    void second() {
      addToOther();
    }

    @Atomic
    void addToOne(Runnable midway) {
      midway.run();
      one.add(1);
    }

    @Atomic
    void addToOther() {
      other.add(2);
    }
  }

  public static void atomicCallsOnObjectsExcludeEachOther() {
    Aliases aliases = new Aliases();
    Pause midway = new Pause();
    Running first = start(() -> aliases.first(midway)).isPaused();
    Running second = start(aliases::second).isLockedOut();
    midway.end();
    first.ends();
    second.ends();
    assertThat(aliases.one).containsExactly(1, 2);
  }

  @Synthesize
  @Spec("AG (0 <= level && level <= 2)")
  @Spec("AG (done(fill) -> level >= 0)")
  static class Moody {
    @Shared private int level = 2;

    @ThreadMethod
    boolean fill(BooleanSupplier mood) {
      return maybeAdd(mood);
    }

    @ThreadMethod
    void drain() {
      level--;
    }

    @Atomic
    private boolean maybeAdd(BooleanSupplier mood) {
      if (!mood.getAsBoolean()) return false;
      level++;
      return true;
    }
  }

  public static void aGuardAllowsForEveryOpaqueBranchOfAStep() {
    Moody moody = new Moody();
    Running fill = held(() -> assertThat(moody.fill(() -> false)).isFalse());
    together(moody::drain);
    fill.ends();
  }

  @Synthesize
  static class Outside {
    @Shared private int value;

    @ThreadMethod
    void slow(IntSupplier read, IntConsumer print) {
      value = read.getAsInt();
      print.accept(value);
    }

    @ThreadMethod
    void quick() {
      value++;
    }

    int value() {
      return value;
    }
  }

  @AlsoUnwoven
  public static void callsBesideAnAccessRunOutsideTheStep() {
    Outside outside = new Outside();
    together(() -> outside.slow(
        () -> {
          together(outside::quick);
          return 7;
        },
        seen -> together(() -> assertThat(outside.value()).isEqualTo(seen))));
  }
}
