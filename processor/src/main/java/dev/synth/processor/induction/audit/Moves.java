package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a stage's threads can be relied on to do. Opaque code and a call yet to come choose as
 * helps; a thread that is under way may have any locals, and may have come to any of its stage's
 * steps.
 */
final class Moves {
  /** One move of one thread, which does one of some things and cannot be told which. */
  private record Option(Stage stage, List<Relation> outcomes, boolean isPlain) {}

  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Solver solver;
  private final Diagrams logic;
  private final boolean isFromTheStart;
  private final Map<Stage, List<Option>> options = new HashMap<>();
  private final Map<List<Stage>, List<Relation>> repetitions = new HashMap<>();

  /**
   * @param isFromTheStart whether no thread is under way yet, so that opaque code chooses for all
   */
  Moves(Guarded guarded, Prover prover, boolean isFromTheStart) {
    this.isFromTheStart = isFromTheStart;
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    solver = prover.theory.solver;
    logic = solver.logic;
  }

  /** A set, and the states from which a leg can lead into it. */
  int before(Proof.Leg leg, int target) {
    int set = target;
    if (leg.pace() == Proof.Pace.REPEATED) {
      for (Relation many : repetitions.computeIfAbsent(leg.stages(), this::repeat)) {
        set = logic.or(set, many.before(set));
      }
      return set;
    }
    for (Stage stage : leg.stages()) {
      for (Option option : options(stage)) {
        set = logic.or(set, before(option, set));
      }
    }
    return set;
  }

  /** The states in which some thread is in a stage, and can move whichever it is. */
  int canMove(Stage stage) {
    int free = Diagrams.TRUE;
    for (Gateway gateway : census.gateways(stage)) {
      Expr someWay = Exprs.any(gateway.ordinaryWays().stream().map(guarded::happens).toList());
      free = logic.and(free, forSomeGuess(prover.where(someWay)));
    }
    int absent = logic.not(prover.where(census.presence(stage)));
    return census.termination.canMoveOn(stage)
        ? logic.and(
            prover.where(stage.isOccupied()),
            solver.forAll(logic.or(absent, free), Ghosts::isMovers))
        : Diagrams.FALSE;
  }

  private int forSomeGuess(int set) {
    return solver.forSome(solver.surely(set), Expr.Guess.class::isInstance);
  }

  private int before(Option option, int target) {
    if (option.isPlain()) {
      return option.outcomes().get(0).before(target);
    }
    int there = prover.where(census.presence(option.stage()));
    int helps = Diagrams.TRUE;
    for (Relation outcome : option.outcomes()) {
      helps = logic.and(helps, outcome.before(target));
    }
    return logic.and(
        solver.forSome(there, Ghosts::isMovers),
        solver.forAll(logic.or(logic.not(there), helps), Ghosts::isMovers));
  }

  private List<Relation> repeat(List<Stage> stages) {
    List<Relation> runs = plain(stages.get(0));
    for (Stage stage : stages.subList(1, stages.size())) {
      runs = runs.stream().flatMap(run -> plain(stage).stream().map(run::then)).toList();
    }
    return runs.stream().map(Relation::repeated).toList();
  }

  private List<Relation> plain(Stage stage) {
    return options(stage).stream()
        .filter(Option::isPlain)
        .map(option -> option.outcomes().get(0))
        .toList();
  }

  private List<Option> options(Stage stage) {
    return options.computeIfAbsent(stage, key -> key.isEntrance() ? calls(key) : underWay(key));
  }

  private List<Option> calls(Stage entrance) {
    List<Option> calls = new ArrayList<>();
    for (Gateway gateway : census.gateways(entrance)) {
      Relation call = anyOf(gateway.ordinaryWays());
      Optional<Expr> approach = census.approach(gateway);
      if (approach.isPresent()) {
        int comes = solver.surely(prover.where(approach.get()));
        call = call.map(pairs -> solver.forSome(logic.and(pairs, comes), Ghosts::isMovers));
      }
      if (approach.isPresent() || !entrance.silence.isDecided()) {
        calls.add(option(entrance, List.of(call)));
      }
    }
    return calls;
  }

  private List<Option> underWay(Stage stage) {
    List<Relation> outcomes = new ArrayList<>();
    census.gateways(stage).forEach(gateway -> outcomes.add(anyOf(gateway.ordinaryWays())));
    census.departures(stage).stream()
        .filter(census::isOrdinary)
        .forEach(way -> outcomes.add(anyOf(List.of(way))));
    if (!census.termination.canMoveOn(stage)) {
      return List.of();
    }
    return isFromTheStart && stage.silence.isFree() && outcomes.size() == stage.steps.size()
        ? outcomes.stream().map(chosen -> option(stage, List.of(chosen))).toList()
        : List.of(option(stage, outcomes));
  }

  private Option option(Stage stage, List<Relation> outcomes) {
    boolean isPlain =
        outcomes.size() == 1 && outcomes.get(0).cells().stream().noneMatch(Cells::isPrivate);
    return new Option(stage, outcomes, isPlain);
  }

  /** A way whose effect the solver cannot express is not relied on. */
  private Relation anyOf(List<Transition> ways) {
    Relation any = Relation.empty(solver);
    for (Transition way : ways) {
      Map<Expr, Expr> values = prover.theory.assignments(way, prover.read);
      Relation move =
          Relation.assigning(solver, prover.where(guarded.happens(way)), values)
              .orElseGet(() -> Relation.empty(solver));
      any = any.or(move.map(this::forSomeGuess));
    }
    return any;
  }
}
