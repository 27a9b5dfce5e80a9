package dev.synth.examples.threads;

import dev.synth.Atomic;
import dev.synth.Id;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.List;

/**
 * Dining philosophers: all reach for the left fork first, which with a lock per fork can deadlock.
 * No spec has to rule that out, because Synth never leaves a thread stuck.
 */
@Synthesize
@Spec("forall fork in 0..SEATS - 1: AG hands[fork] <= 1")
public final class Philosophers {
  public static final int SEATS = 4;

  /** How many hands are on each fork. */
  @Shared private final int[] hands = new int[SEATS];

  @ThreadMethod(count = SEATS)
  public void philosopher(@Id int seat, Iterable<Runnable> meals) {
    for (Runnable meal : meals) {
      hands[seat]++;
      hands[(seat + 1) % SEATS]++;
      meal.run();
      putDownForks(seat);
    }
  }

  @Atomic
  private void putDownForks(int seat) {
    hands[seat]--;
    hands[(seat + 1) % SEATS]--;
  }

  public static void main(String[] args) {
    Philosophers table = new Philosophers();
    for (int i = 0; i < SEATS; i++) {
      int seat = i;
      Runnable meal = () -> System.out.println("seat " + seat + " eats");
      new Thread(() -> table.philosopher(seat, List.of(meal, meal))).start();
    }
  }
}
