package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.witness.Scene;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Looks for states that the invariants allow but that the guarantees do not. */
final class Progress {

  private static final int SHORT_ARRAY = 3;

  /** The routes that it has found, for the certificate. */
  final IdentityHashMap<Expr, List<Proof.Leg>> recoveries = new IdentityHashMap<>();

  final Settling settling;
  final Helpers helpers;
  final boolean isThorough;

  private final Theory theory;
  private final Census census;
  private final Diagrams logic;
  private final Guards guards;
  private final List<Expr> goals;

  /**
   * @param isThorough false for a quick attempt, which leaves out costly searches
   */
  Progress(Guards guards, List<Expr> goals, boolean isThorough) {
    this.isThorough = isThorough;
    theory = guards.theory;
    this.guards = guards;
    this.goals = goals;
    census = theory.census;
    logic = theory.logic;
    helpers = new Helpers(guards, goals, Helpers.Mode.SURELY);
    settling = new Settling(guards);
  }

  /** The states from which a goal can no longer come about. */
  Optional<Trap> impossible(Claims.Demand demand) {
    return outOfReach(
        theory.where(demand.goal()),
        theory.where(demand.premise()),
        stage -> true,
        Exprs.isTrue(demand.premise()),
        bad -> guards.scene(bad, Notation.show(demand.goal()) + " could be out of reach for good"),
        legs -> recover(demand, legs));
  }

  private void recover(Claims.Demand demand, List<Proof.Leg> legs) {
    recoveries.computeIfAbsent(demand.goal(), goal -> new ArrayList<>()).addAll(legs);
  }

  /** Finds a run from the start to a goal. */
  void witness(Claims.Demand demand) {
    IntPredicate isReached = states -> theory.initialAmong(logic.not(states)) == Diagrams.FALSE;
    Horizon horizon =
        Horizon.of(
            theory,
            new Helpers(guards, goals, Helpers.Mode.FROM_THE_START),
            theory.solver.surely(theory.where(demand.goal())),
            stage -> true,
            isReached);
    if (!isReached.test(horizon.states())) {
      throw new Failure(false, "no run was found that leads to " + Notation.show(demand.goal()));
    }
    recover(demand, horizon.legs());
  }

  /**
   * The states of a set from which a goal is out of reach, or else the route to it.
   *
   * @param maySettle whether the set is one that calls under way cannot lead out of
   */
  Optional<Trap> outOfReach(
      int goal,
      int among,
      Predicate<Stage> mayHelp,
      boolean maySettle,
      IntFunction<Scene> scene,
      Consumer<List<Proof.Leg>> found) {
    int sure = theory.solver.surely(goal);
    int settled = maySettle ? settling.settled(among, mayHelp) : among;
    IntUnaryOperator missed =
        reached -> theory.modest(theory.feasible(logic.andNot(settled, reached)));
    Horizon horizon =
        Horizon.of(
            theory,
            helpers,
            sure,
            mayHelp.and(stage -> isThorough || !changesSum(stage)),
            reached -> Fatalities.needsADeath(theory, missed.applyAsInt(reached)));
    int bad = missed.applyAsInt(horizon.states());
    if (bad == Diagrams.FALSE) {
      found.accept(horizon.legs());
      return Optional.empty();
    }
    int doubtful = horizon.isComplete() ? among : settled;
    int states = theory.solver.forSome(logic.andNot(doubtful, horizon.states()), Cells::isPrivate);
    boolean isExact =
        horizon.isComplete()
            && isThorough
            && helpers.isExact()
            && sure == goal
            && theory.solver.cells(goal).stream().noneMatch(Cells::isPrivate);
    return Optional.of(Trap.withExample(states, isExact, scene.apply(bad)));
  }

  private boolean changesSum(Stage stage) {
    return census.ghosts.sums().stream()
        .anyMatch(
            sum ->
                census.transitions(stage).stream()
                    .anyMatch(way -> way.written().contains(new Expr.Read(sum.total()))));
  }

  /**
   * The states from which a thread that simply returns, or cannot but throw, breaks an invariant.
   */
  List<Trap> slips(Preconditions preconditions) {
    List<Trap> traps = new ArrayList<>();
    for (Stage stage : census.stages()) {
      for (Transition way : census.departures(stage)) {
        boolean mayBreak = way.isFault() && !(census.isOrdinary(way) && census.isOrdinary(stage));
        for (Expr invariant : mayBreak ? List.<Expr>of() : preconditions.touched(way)) {
          int bad =
              theory.solver.forSome(
                  logic.andNot(theory.canGo(way), theory.where(way.after(invariant))),
                  Cells::isPrivate);
          if (theory.isPossible(bad)) {
            String what =
                stage.group.name()
                    + (way.isFault() ? " could throw" : " could return")
                    + " at a bad time";
            traps.add(new Trap(bad, false, guards.scene(bad, what)));
          }
        }
      }
    }
    return traps;
  }

  /** Whether some operation's way in is proved never to open, whatever the inputs and the calls. */
  static Optional<Gateway> neverOpen(Guards guards) {
    Theory theory = guards.theory;
    Helpers helpers = new Helpers(guards, List.of(), Helpers.Mode.POSSIBLY);
    IntPredicate isReached = states -> theory.initialAmong(states) != Diagrams.FALSE;
    for (Map.Entry<Gateway, Expr> entry : guards.all().entrySet()) {
      // "For some index" grows exponentially with the length of an array of wide numbers.
      if (entry.getKey().stage().isEntrance()
          && !Exprs.isTrue(entry.getValue())
          && !indexesWideArray(entry.getValue())) {
        int open =
            theory.solver.forSome(
                theory.solver.possibly(theory.where(entry.getValue())), Cells::isPrivate);
        Horizon horizon = Horizon.of(theory, helpers, open, stage -> true, isReached);
        if (horizon.isComplete() && helpers.isExact() && !isReached.test(horizon.states())) {
          return Optional.of(entry.getKey());
        }
      }
    }
    return Optional.empty();
  }

  private static boolean indexesWideArray(Expr guard) {
    return Subterms.of(guard).stream()
        .anyMatch(part -> Cells.at(part).size() > SHORT_ARRAY && part.type().isIntegral());
  }
}
