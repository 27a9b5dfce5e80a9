package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Locals, ranges, opaque values, arithmetic and inputs. */
public class Data {
  @Synthesize
  @Spec("forall i in runner: forall j in runner: AG runner[i].lap - runner[j].lap <= 1")
  static class Laps {
    @ThreadMethod(count = 3)
    void runner(List<Integer> log) {
      for (int lap = 0; lap < 3; lap++) log.add(lap);
    }
  }

  public static void specsNameLocals() {
    Laps laps = new Laps();
    List<Integer> log = Collections.synchronizedList(new ArrayList<>());
    Running first = held(() -> laps.runner(log));
    Running second = held(() -> laps.runner(log));
    assertThat(log).containsExactlyInAnyOrder(0, 0, 1, 1);
    together(() -> laps.runner(log));
    first.ends();
    second.ends();
  }

  @Synthesize
  @Spec("AG !(guest[0]@room && guest[1]@room && guest[0].door == guest[1].door)")
  static class Doors {
    @ThreadMethod(count = 2)
    void guest(@Id int id, IntSupplier choice, Runnable stay) {
      @Range(min = 0, max = 2) int door = choice.getAsInt();
      room:
      stay.run();
    }
  }

  public static void anOpaqueLocalWithARangeDecidesWhoWaits() {
    for (int door = 0; door <= 3; door++) {
      int other = door;
      Doors doors = new Doors();
      Pause pause = new Pause();
      Running first = start(() -> doors.guest(0, () -> 2, pause)).isPaused();
      Running second = start(() -> doors.guest(1, () -> other, Pause.NONE));
      if (door == 3) second.fails(IllegalArgumentException.class);
      else if (door == 2) second.isHeld();
      else second.ends();
      pause.end();
      first.ends();
      if (door == 2) second.ends();
    }
  }

  @Synthesize
  static class Lift {
    @Shared @Range(min = 0, max = 4) private int load;

    @ThreadMethod(count = 2)
    void ride(@Range(min = 1, max = 3) int weight, Runnable trip) {
      load += weight;
      try {
        trip.run();
      } finally {
        load -= weight;
      }
    }
  }

  public static void aRangeHoldsAStepByItsParameter() {
    for (int weight = 1; weight <= 2; weight++) {
      int other = weight;
      Lift lift = new Lift();
      Pause trip = new Pause();
      Running first = start(() -> lift.ride(3, trip)).isPaused();
      Running second = start(() -> lift.ride(other, Pause.NONE));
      if (weight == 1) second.ends();
      else second.isHeld();
      trip.fail(new IllegalStateException());
      first.fails(IllegalStateException.class);
      second.ends();
    }
  }

  public static void aRefusedArgumentTakesNoThreadsPlace() {
    Lift lift = new Lift();
    assertThat(start(() -> lift.ride(4, Pause.NONE)).fails(IllegalArgumentException.class))
        .hasMessageContainingAll("weight", "4", "1..3");
    together(() -> lift.ride(3, Pause.NONE), () -> lift.ride(3, Pause.NONE));
    start(() -> lift.ride(1, Pause.NONE)).fails(IllegalStateException.class);
  }

  @Synthesize
  @Spec("AG (check@read -> dial[0] + dial[1] + dial[2] > 0 || done(set))")
  static class Dials {
    @Shared @Range(min = 0, max = 3) private final byte[] dial = new byte[3];

    @ThreadMethod
    void set(IntSupplier where, IntSupplier what, Runnable after) {
      dial[where.getAsInt()] = (byte) what.getAsInt();
      after.run();
    }

    @ThreadMethod
    int check() {
      read:
      return dial[0] + 10 * dial[1] + 100 * dial[2];
    }
  }

  public static void opaqueIndicesAndValuesReachTheGuards() {
    Dials dials = new Dials();
    Pause after = new Pause();
    Running check = held(() -> assertThat(dials.check()).isEqualTo(300));
    Running set = start(() -> dials.set(() -> 2, () -> 3, after));
    check.ends();
    after.end();
    set.ends();
  }

  public static void opaqueValuesOutsideTheDomainAreNeverStored() {
    Dials dials = new Dials();
    assertThat(start(() -> dials.set(() -> 1, () -> 4, Pause.NONE)).fails(IllegalArgumentException.class))
        .hasMessageContaining("dial");
    together(() -> assertThat(dials.check()).isZero());
  }

  @AlsoUnwoven
  public static void anOpaqueIndexOutOfBoundsThrowsAsJavaDoes() {
    Dials dials = new Dials();
    assertThat(start(() -> dials.set(() -> 3, () -> 1, Pause.NONE)).fails(ArrayIndexOutOfBoundsException.class))
        .hasMessage("Index 3 out of bounds for length 3");
    together(dials::check);
  }

  @Synthesize
  @Spec("AG (look@at -> b == -128 && s == 32767 && c == 65535 && i < 0 && l == -9223372036854775807L - 1)")
  @Spec("AG (look@at -> q == -3 && r == -1 && bits == 15)")
  static class Wrapping {
    @Shared private byte b = 127;
    @Shared private short s = Short.MIN_VALUE;
    @Shared private char c;
    @Shared private int i = Integer.MAX_VALUE;
    @Shared private long l = Long.MAX_VALUE;
    @Shared private int q = -7, r = -7, bits = -1;

    @ThreadMethod @SuppressWarnings("lossy-conversions")
    void wrap() {
      b++;
      s -= 1;
      --c;
      i += 1L;
      l++;
      q /= 2;
      r %= 2;
      bits >>>= 60;
    }

    @ThreadMethod
    void look() {
      at: {}
    }
  }

  public static void arithmeticWrapsAsInJava() {
    Wrapping wrapping = new Wrapping();
    Running look = held(wrapping::look);
    together(wrapping::wrap);
    look.ends();
  }

  @Synthesize
  static class Faulty {
    @Shared private int divisor;
    @Shared private int cursor = 2;
    @Shared private final boolean[] seen = new boolean[2];

    @ThreadMethod
    int divide() {
      return 12 / divisor;
    }

    @ThreadMethod
    void mark() {
      seen[cursor] = true;
    }

    @ThreadMethod
    void repair() {
      divisor = 4;
      cursor--;
    }

    @ThreadMethod
    int share(int parts) {
      return cursor / parts;
    }
  }

  public static void divisionByZeroAndBadIndicesAreHeld() {
    Faulty faulty = new Faulty();
    Running divide = held(() -> assertThat(faulty.divide()).isEqualTo(3));
    Running mark = held(faulty::mark);
    start(() -> faulty.share(0)).fails(ArithmeticException.class);
    together(faulty::repair);
    divide.ends();
    mark.ends();
  }

  enum Fork { FREE, LEFT, RIGHT }

  @Synthesize
  @Spec("forall i in diner: AG (diner[i]@eat -> fork[i] == LEFT && fork[(i + 1) % 3] == RIGHT)")
  static class Table {
    @Shared private final Fork[] fork = {Fork.FREE, Fork.FREE, Fork.FREE};

    @ThreadMethod(count = 3)
    void diner(@Id int seat, Runnable meal) {
      int next = (seat + 1) % fork.length;
      fork[seat] = Fork.LEFT;
      fork[next] = Fork.RIGHT;
      eat:
      meal.run();
      lay(seat, next);
    }

    @Atomic
    private void lay(int left, int right) {
      fork[left] = fork[right] = Fork.FREE;
    }
  }

  public static void enumArraysAndIds() {
    Table table = new Table();
    Pause meal = new Pause();
    Running first = start(() -> table.diner(2, meal)).isPaused();
    Running second = held(() -> table.diner(0, Pause.NONE));
    start(() -> table.diner(3, Pause.NONE)).fails(IllegalArgumentException.class);
    start(() -> table.diner(2, Pause.NONE)).fails(IllegalStateException.class);
    Running third = held(() -> table.diner(1, Pause.NONE));
    meal.end();
    first.ends();
    second.ends();
    third.ends();
  }

  @Synthesize
  @Spec("AG count(swim@pool) <= (strict ? 1 : lanes)")
  static class Pool {
    @Shared @Range(min = 1, max = 3) private final int lanes;
    @Shared private final boolean strict;

    Pool(int lanes, boolean strict) {
      this.lanes = lanes;
      this.strict = strict;
    }

    Pool() {
      this(2, false);
    }

    @ThreadMethod(count = 3)
    void swim(Runnable length) {
      pool:
      length.run();
    }
  }

  public static void inputsDecideTheGuards() {
    Pool wide = new Pool();
    Pool strict = new Pool(3, true);
    Pause pause = new Pause();
    start(() -> wide.swim(pause)).isPaused();
    start(() -> wide.swim(pause)).isPaused();
    start(() -> strict.swim(pause)).isPaused();
    Running third = held(() -> wide.swim(Pause.NONE));
    Running second = held(() -> strict.swim(Pause.NONE));
    pause.end();
    third.ends();
    second.ends();
    start(() -> new Pool(0, false)).fails(IllegalArgumentException.class);
  }
}
