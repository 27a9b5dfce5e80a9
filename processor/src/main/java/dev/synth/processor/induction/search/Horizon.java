package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The states from which helpers can bring about a goal, found backwards. It starts with those who
 * can change what the goal reads, and widens the circle only as they turn out to help. Where single
 * moves make slow headway, as when a count must come down to zero, it repeats them by squaring.
 */
final class Horizon {
  /** How many rounds in a row may bring no new helper before moves are repeated, and so on. */
  private static final int ROUNDS_OF_SINGLE_MOVES = 3;

  private static final int ROUNDS_OF_REPEATED_MOVES = 6;
  private static final int MOST_ROUNDS = 12;

  private final Theory theory;
  private final Helpers helpers;
  private final Predicate<Stage> mayHelp;
  private final Set<Expr> circle;
  private final Set<Helpers.Help> tried = new HashSet<>();
  private final Set<Group> helping = new LinkedHashSet<>();
  private final List<Proof.Leg> legs = new ArrayList<>();
  private int states;
  private int stale;
  private boolean isComplete;

  /**
   * @param circle the cells whose writers are asked first
   * @param mayHelp which stages' threads may move
   */
  Horizon(Theory theory, Helpers helpers, int goal, Set<Expr> circle, Predicate<Stage> mayHelp) {
    this.theory = theory;
    this.helpers = helpers;
    this.mayHelp = mayHelp;
    this.circle = circle;
    states = goal;
  }

  /**
   * Searches as far as it can.
   *
   * @param isEnough ends the search early
   */
  static Horizon of(
      Theory theory, Helpers helpers, int goal, Predicate<Stage> mayHelp, IntPredicate isEnough) {
    Horizon horizon = new Horizon(theory, helpers, goal, theory.solver.cells(goal), mayHelp);
    while (horizon.canWiden() && !isEnough.test(horizon.states)) {
      horizon.widen();
    }
    return horizon;
  }

  int states() {
    return states;
  }

  /** Whether no other state can get there. */
  boolean isComplete() {
    return isComplete;
  }

  /** The moves that helped, the last first. */
  List<Proof.Leg> legs() {
    return legs;
  }

  /** The groups whose threads have helped. */
  Set<Group> helping() {
    return helping;
  }

  boolean canWiden() {
    return !isComplete && stale < MOST_ROUNDS;
  }

  void widen() {
    List<Helpers.Help> all =
        helpers.changing(circle).stream().filter(help -> mayHelp.test(help.stage)).toList();
    // Along a chain of threads it is the newcomers who help, so they go first and alone.
    List<Helpers.Help> newcomers = all.stream().filter(tried::add).toList();
    int before = states;
    for (Helpers.Help help : newcomers.isEmpty() ? all : newcomers) {
      if (gain(step(help))) {
        legs.addAll(help.legs(stale >= ROUNDS_OF_SINGLE_MOVES, stale >= ROUNDS_OF_REPEATED_MOVES));
        helping.add(help.stage.group);
        circle.addAll(help.cells());
      }
    }
    if (newcomers.isEmpty() && states == before) {
      isComplete = !circle.addAll(theory.solver.cells(states));
    } else {
      stale = newcomers.isEmpty() ? stale + 1 : stale < ROUNDS_OF_SINGLE_MOVES ? 0 : stale;
    }
  }

  private int step(Helpers.Help help) {
    if (stale < ROUNDS_OF_SINGLE_MOVES) {
      return help.before(states);
    }
    int many = help.beforeMany(states);
    return stale < ROUNDS_OF_REPEATED_MOVES ? many : help.beforeWholeRuns(many);
  }

  private boolean gain(int more) {
    boolean isNew = theory.isPossible(theory.logic.andNot(more, states));
    states = isNew ? theory.logic.or(states, more) : states;
    return isNew;
  }

  /** Adds all the states in which a stage is occupied, given that its next move will come. */
  void relyOn(Stage stage) {
    if (gain(theory.where(stage.isOccupied()))) {
      legs.add(new Proof.Leg(List.of(stage), Proof.Pace.SOMETIME));
      circle.addAll(theory.solver.cells(theory.where(stage.isOccupied())));
    }
  }
}
