package dev.synth.processor.induction.witness;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.program.Instance;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scene's states as a thread of an instance can tell them, and one of them to steer by. */
final class Target {
  /** A value for each input, from which the search starts. */
  final Map<Expr, Long> inputs = new LinkedHashMap<>();

  /** One of the states, with small numbers. */
  final Map<Expr, Long> example;

  private final Theory theory;
  private final int states;

  /** What stands for each cell of the states in an instance. */
  private final Map<Expr, Expr> terms = new LinkedHashMap<>();

  /**
   * @param starts the initial states to choose from
   */
  Target(Scene scene, int starts) {
    theory = scene.theory();
    Solver solver = theory.solver;
    int possible = theory.feasible(solver.possibly(scene.states()));
    solver
        .cells(possible)
        .forEach(cell -> term(cell, scene.waiter()).ifPresent(term -> terms.put(cell, term)));
    int visible = solver.forSome(possible, cell -> !terms.containsKey(cell));
    states = solver.logic.and(visible, chooseInputs(starts, visible));
    example = states == Diagrams.FALSE ? Map.of() : solver.example(states);
  }

  /** Empty for the census's sums and first values, and for a local that no longer matters. */
  private Optional<Expr> term(Expr cell, @Nullable Gateway waiter) {
    if (!Cells.isPrivate(cell)) {
      return Ghosts.isBookkeeping(cell)
          ? theory.census.stageCountedBy(cell).map(Stage::count)
          : Optional.of(cell);
    }
    return Stream.ofNullable(waiter)
        .flatMap(step -> step.stage().group.routine().live().get(step.index()).stream())
        .<Expr>map(Expr.Read::new)
        .filter(local -> theory.census.ghosts.ofWaiter(local).equals(cell))
        .findFirst();
  }

  /** Prefers a start that is bad already, or else fits in its fixed inputs. It returns those. */
  private int chooseInputs(int starts, int bad) {
    Solver solver = theory.solver;
    List<Expr> all = Instance.inputs(theory.census.program());
    Set<Expr> fixed = new HashSet<>(all);
    theory.census.ways().forEach(way -> fixed.removeAll(way.written()));
    int allowed = solver.logic.and(solver.possibly(starts), solver.inDomain(all));
    int chosen =
        IntStream.of(bad, solver.forSome(bad, cell -> !fixed.contains(cell)))
            .map(wanted -> theory.initialAmong(solver.logic.and(allowed, wanted)))
            .filter(set -> set != Diagrams.FALSE)
            .findFirst()
            .orElse(allowed);
    Map<Expr, Long> values = solver.example(chosen);
    all.forEach(cell -> inputs.put(cell, values.getOrDefault(cell, 0L)));
    return theory.where(
        Exprs.all(
            all.stream()
                .filter(fixed::contains)
                .map(
                    cell ->
                        Exprs.equal(
                            cell, Exprs.constant(cell.type(), values.getOrDefault(cell, 0L))))
                .toList()));
  }

  boolean isEmpty() {
    return states == Diagrams.FALSE;
  }

  /** How many of a group's threads the example has in its counted stages. */
  long population(Group group) {
    return example.entrySet().stream()
        .filter(
            entry ->
                theory
                    .census
                    .stageCountedBy(entry.getKey())
                    .filter(stage -> stage.group.equals(group))
                    .isPresent())
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  /** Whether a state, as the waiter sees it, is one of them. */
  boolean contains(Valuation state) {
    Map<Expr, Long> values = new HashMap<>();
    terms.forEach((cell, term) -> values.put(cell, Evaluator.value(term, state)));
    return theory.solver.contains(states, values);
  }

  /** How far the shared cells are from the example, all told. */
  double distance(Valuation state) {
    return example.entrySet().stream()
        .filter(entry -> !Cells.isPrivate(entry.getKey()))
        .mapToDouble(
            entry ->
                Math.abs(
                    (double) entry.getValue()
                        - Evaluator.value(
                            Objects.requireNonNull(terms.get(entry.getKey())), state)))
        .sum();
  }
}
