package dev.synth.processor.induction;

import dev.synth.processor.bdd.Diagrams;
import dev.synth.processor.census.Stage;
import dev.synth.processor.census.Theory;
import dev.synth.processor.logic.Expr;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The states from which helpers can bring about a goal, found backwards. It starts with those who
 * can change what the goal reads, and widens the circle only as they turn out to help. Where single
 * moves make slow headway, as when a count must come down to zero, it repeats them by squaring.
 *
 * @param isComplete whether no other state can get there
 */
record Horizon(int states, boolean isComplete) {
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
    Diagrams logic = theory.logic;
    Set<Expr> circle = theory.solver.cells(goal);
    int states = goal;
    for (int stale = 0; stale < MOST_ROUNDS && !isEnough.test(states); stale++) {
      int before = states;
      int size = circle.size();
      for (Helpers.Help help : helpers.changing(circle)) {
        int more = mayHelp.test(help.stage) ? step(help, states, stale) : states;
        if (theory.isPossible(logic.andNot(more, states))) {
          states = logic.or(states, more);
          circle.addAll(help.cells());
          circle.addAll(theory.solver.cells(more));
        }
      }
      if (states == before) {
        return new Horizon(states, true);
      }
      stale = circle.size() > size && stale < ROUNDS_OF_SINGLE_MOVES ? -1 : stale;
    }
    return new Horizon(states, false);
  }

  private static int step(Helpers.Help help, int states, int stale) {
    if (stale < ROUNDS_OF_SINGLE_MOVES) {
      return help.before(states);
    }
    int many = help.beforeMany(states);
    return stale < ROUNDS_OF_REPEATED_MOVES ? many : help.beforeWholeRuns(many);
  }
}
