package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Exprs;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replays a descent on the program's projection onto its cells. It starts from all the states in
 * which a run might avoid the goal for ever, and each helpful stage in turn rules some of them out.
 */
final class Projection {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Solver solver;
  private final Diagrams logic;
  private final Proof.Descent descent;
  private final List<Transition> ways;
  private final IdentityHashMap<Transition, Relation> moves = new IdentityHashMap<>();
  private final int states;

  Projection(Guarded guarded, Prover prover, Proof.Descent descent) {
    this.guarded = guarded;
    this.prover = prover;
    this.descent = descent;
    census = guarded.census;
    solver = prover.theory.solver;
    logic = solver.logic;
    states = image(prover.theory.context(descent.cells()));
    ways = guarded.writing(descent.cells());
    ways.forEach(way -> moves.put(way, guarded.relation(way, prover).onto(descent.cells())));
  }

  private int image(int set) {
    return solver.forSome(
        solver.possibly(set), cell -> Cells.isPrivate(cell) || !descent.cells().contains(cell));
  }

  private int before(Transition way, int set) {
    return Objects.requireNonNull(moves.get(way)).before(set);
  }

  /**
   * Whether no fair run leaves a thread in a stage for ever.
   *
   * @param mayStay for each stage, the states that do not force its threads to move
   */
  boolean cannotStay(Stage waiter, ToIntFunction<Stage> mayStay) {
    int there = logic.and(states, image(prover.where(waiter.isOccupied())));
    List<Transition> others =
        endless().stream()
            .filter(way -> !way.from().group.equals(waiter.group) || waiter.group.size() > 1)
            .toList();
    return avoiding(there, others, mayStay, waiter) == Diagrams.FALSE;
  }

  /** Whether every fair run gets to a goal, even after a fault that leaves the monitor whole. */
  boolean leadsTo(Obligations.Goal goal, ToIntFunction<Stage> mayStay) {
    int pending = logic.and(states, image(logic.not(prover.where(goal.condition()))));
    List<Transition> ordinary = ways.stream().filter(census::isOrdinary).toList();
    int lost = reaching(avoiding(pending, endless(), mayStay, null), pending, ordinary);
    int starts = logic.and(lost, image(prover.where(goal.premise())));
    return (goal.isInitial() ? prover.theory.initialAmong(starts) : starts) == Diagrams.FALSE
        && ways.stream()
            .filter(way -> !census.isOrdinary(way) && !Exprs.isTrue(guarded.breaks(way)))
            .noneMatch(way -> logic.meet(logic.andNot(pending, lost), before(way, lost)));
  }

  private List<Transition> endless() {
    return ways.stream()
        .filter(way -> census.isOrdinary(way) && !census.termination.isFinite(way.from().group))
        .toList();
  }

  /** At least the states from which a fair run of some ways can remain within a set. */
  private int avoiding(
      int within, List<Transition> among, ToIntFunction<Stage> mayStay, @Nullable Stage waiter) {
    int left = within;
    for (Stage stage : descent.helpful()) {
      // A fair run comes again and again to a state that spares the stage, or to a move of it.
      int absent = logic.not(prover.where(stage.isOccupied()));
      int fair = image(logic.or(absent, mayStay.applyAsInt(stage)));
      boolean moves = stage != waiter && !census.termination.isFinite(stage.group);
      for (Transition way : moves ? census.transitions(stage) : List.<Transition>of()) {
        if (census.isOrdinary(way)) {
          fair = logic.or(fair, this.moves.containsKey(way) ? before(way, left) : Diagrams.TRUE);
        }
      }
      left = reaching(logic.and(fair, left), left, among);
    }
    return left;
  }

  /** The states from which some ways lead into a set without leaving a larger one. */
  private int reaching(int target, int within, List<Transition> among) {
    int reached = target;
    for (int known = -1; known != reached && reached != within; ) {
      known = reached;
      for (Transition way : among) {
        reached = logic.or(reached, logic.and(within, before(way, reached)));
      }
    }
    return reached;
  }
}
