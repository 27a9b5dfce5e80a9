package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Temporal specs over more threads than the tableau can list. */
public class Large {
  @Synthesize
  @Spec("forall i in 1..11: A[!start[i]@boot U start[i - 1]@up]")
  static class InOrder {
    @ThreadMethod(count = 12)
    void start(@Id int me, Runnable work) {
      boot:
      work.run();
      up:
      {
      }
    }
  }

  public static void eachRemembersItsNeighbour() {
    InOrder services = new InOrder();
    List<Integer> booted = Collections.synchronizedList(new ArrayList<>());
    Running third = held(() -> services.start(2, () -> booted.add(2)));
    services.start(0, () -> booted.add(0));
    third.isHeld();
    services.start(1, () -> booted.add(1));
    third.ends();
    assertThat(booted).containsExactly(0, 1, 2);
  }

  public static void aFailureThatStrandsTheRestBreaksTheMonitor() {
    InOrder services = new InOrder();
    RuntimeException failure = new IllegalStateException();
    Running second = held(() -> services.start(1, Pause.NONE));
    start(() -> services.start(0, () -> { throw failure; })).fails(IllegalStateException.class);
    assertThat(second.fails(BrokenMonitorException.class)).hasCause(failure);
  }

  @Synthesize
  @Spec("AG (inside(write) -> A[!inside(read) W inside(flush)])")
  static class Journal {
    @Operation void write(Runnable work) { work.run(); }
    @Operation void flush(Runnable work) { work.run(); }
    @Operation void read(Runnable work) { work.run(); }
  }

  public static void operationsKeepAnOrder() {
    Journal journal = new Journal();
    journal.read(Pause.NONE);
    journal.write(Pause.NONE);
    Running reader = held(() -> journal.read(Pause.NONE));
    journal.flush(Pause.NONE);
    reader.ends();
  }

  @Synthesize
  @Spec("forall f in 0..9: AG held[f] <= 1")
  static class Forks {
    @Shared private final int[] held = new int[10];

    @ThreadMethod(count = 10)
    void dine(@Id int seat, BooleanSupplier hungry, Runnable between) {
      int right = (seat + 1) % 10;
      while (hungry.getAsBoolean()) {
        held[seat]++;
        between.run();
        held[right]++;
        held[seat]--;
        held[right]--;
      }
    }
  }

  public static void onlyTheLastLeftForkIsWithheld() {
    Forks table = new Forks();
    Pause between = new Pause();
    List<Running> diners = new ArrayList<>();
    for (int seat = 0; seat < 9; seat++) {
      int own = seat;
      diners.add(start(() -> table.dine(own, rounds(1), between)).isPaused());
    }
    diners.add(held(() -> table.dine(9, rounds(1), Pause.NONE)));
    between.end();
    diners.forEach(Running::ends);
  }

  @Synthesize
  @Spec("AG count(use@tool) <= 1")
  @Spec("forall i in use: AG (use[i]@plan -> AF use[i]@tool)")
  static class Crowd {
    @ThreadMethod(count = 500)
    void use(BooleanSupplier more, Runnable work) {
      while (more.getAsBoolean()) {
        plan:
        {
        }
        tool:
        work.run();
      }
    }
  }

  public static void aResponseSpecPutsWaitersInLine() {
    Crowd crowd = new Crowd();
    Pause work = new Pause();
    List<Integer> order = Collections.synchronizedList(new ArrayList<>());
    List<Running> all = new ArrayList<>(List.of(start(() -> crowd.use(rounds(1), work)).isPaused()));
    for (int index = 0; index < 5; index++) {
      int own = index;
      all.add(held(() -> crowd.use(rounds(1), () -> order.add(own))));
    }
    work.end();
    all.forEach(Running::ends);
    assertThat(order).containsExactly(0, 1, 2, 3, 4);
  }

  @Synthesize
  static class Door {
    @Shared private boolean open;
    @Atomic @When("open") private void pass() {}
    @ThreadMethod void porter() { open = true; open = false; }
    @ThreadMethod(count = 20) void guest() { pass(); }
  }

  public static void threadsThatHaveYetToComeAreCounted() {
    Door door = new Door();
    Running porter = held(door::porter);
    for (int guest = 1; guest < 20; guest++) door.guest();
    porter.isHeld();
    door.guest();
    porter.ends();
  }
}
