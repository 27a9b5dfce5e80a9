package dev.synth.processor.induction;

import dev.synth.processor.census.Proof;
import dev.synth.processor.census.Stage;
import dev.synth.processor.census.Theory;
import dev.synth.processor.logic.Expr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The states from which helpers can bring about a goal, found backwards. It starts with those who
 * can change what the goal reads, and widens the circle only as they turn out to help. Where single
 * moves make slow headway, as when a count must come down to zero, it repeats them by squaring.
 *
 * @param isComplete whether no other state can get there
 * @param legs the moves that helped, the last first
 */
record Horizon(int states, boolean isComplete, List<Proof.Leg> legs) {
  /** How many rounds in a row may bring no new helper before moves are repeated, and so on. */
  private static final int ROUNDS_OF_SINGLE_MOVES = 3;

  private static final int ROUNDS_OF_REPEATED_MOVES = 6;
  private static final int MOST_ROUNDS = 12;

  /**
   * @param mayHelp which stages' threads may move
   * @param isEnough ends the search early
   */
  static Horizon of(
      Theory theory, Helpers helpers, int goal, Predicate<Stage> mayHelp, IntPredicate isEnough) {
    Set<Expr> circle = theory.solver.cells(goal);
    Set<Helpers.Help> tried = new HashSet<>();
    List<Proof.Leg> legs = new ArrayList<>();
    int states = goal;
    for (int stale = 0; stale < MOST_ROUNDS && !isEnough.test(states); ) {
      List<Helpers.Help> all =
          helpers.changing(circle).stream().filter(help -> mayHelp.test(help.stage)).toList();
      // Along a chain of threads it is the newcomers who help, so they go first and alone.
      List<Helpers.Help> newcomers = all.stream().filter(tried::add).toList();
      int before = states;
      for (Helpers.Help help : newcomers.isEmpty() ? all : newcomers) {
        int more = step(help, states, stale);
        if (theory.isPossible(theory.logic.andNot(more, states))) {
          states = theory.logic.or(states, more);
          legs.addAll(
              help.legs(stale >= ROUNDS_OF_SINGLE_MOVES, stale >= ROUNDS_OF_REPEATED_MOVES));
          circle.addAll(help.cells());
          circle.addAll(theory.solver.cells(more));
        }
      }
      if (newcomers.isEmpty() && states == before) {
        return new Horizon(states, true, legs);
      }
      stale = newcomers.isEmpty() ? stale + 1 : stale < ROUNDS_OF_SINGLE_MOVES ? 0 : stale;
    }
    return new Horizon(states, false, legs);
  }

  private static int step(Helpers.Help help, int states, int stale) {
    if (stale < ROUNDS_OF_SINGLE_MOVES) {
      return help.before(states);
    }
    int many = help.beforeMany(states);
    return stale < ROUNDS_OF_REPEATED_MOVES ? many : help.beforeWholeRuns(many);
  }
}
