package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Checks a goal about one thread's own places, on the graph of its stages. */
final class Courses {
  private final Guarded guarded;
  private final Census census;
  private final Predicate<Stage> passes;

  Courses(Guarded guarded, Predicate<Stage> passes) {
    this.guarded = guarded;
    this.passes = passes;
    census = guarded.census;
  }

  /** A place of the one thread that a goal is about, if it is about nothing else. */
  static Optional<Expr.At> subject(Obligations.Goal goal) {
    List<Expr> parts =
        Subterms.of(List.of(goal.premise(), goal.condition())).stream()
            .filter(
                part ->
                    Subterms.regionOf(part) != null
                        || (Subterms.children(part).isEmpty() && !(part instanceof Expr.Constant))
                        || Subterms.variableOf(part) != null)
            .toList();
    if (parts.isEmpty() || !(parts.get(0) instanceof Expr.At one)) {
      return Optional.empty();
    }
    return Optional.of(one)
        .filter(
            first ->
                parts.stream()
                    .allMatch(
                        part ->
                            part instanceof Expr.At at
                                && at.region().method().equals(first.region().method())
                                && at.thread() instanceof Expr.Constant thread
                                && thread.value() == ((Expr.Constant) first.thread()).value()));
  }

  /** Whether it holds for each thread of a group, with the places read as that thread's own. */
  boolean holds(Group group, Obligations.Goal goal) {
    Set<Stage> reached = closure(List.of(census.stages(group).get(0)), stage -> true);
    Predicate<Stage> isOpen =
        stage ->
            stage.region.positions().stream().anyMatch(at -> !isAt(group, at, goal.condition()));
    List<Stage> starts = new ArrayList<>();
    for (Stage stage : reached) {
      List<Integer> opening =
          stage.region.positions().stream()
              .filter(
                  at -> goal.isInitial() ? at == Routine.ABSENT : isAt(group, at, goal.premise()))
              .filter(at -> !isAt(group, at, goal.condition()))
              .toList();
      if (opening.stream()
          .anyMatch(at -> !(group.routine().stop(at) instanceof Instruction.Step))) {
        starts.add(stage);
        continue;
      }
      for (Gateway step : census.gateways(stage)) {
        if (opening.contains(step.index())) {
          if (!passes.test(stage) || guarded.mayGiveUp(step)) {
            return false;
          }
          step.ways().stream().filter(this::goesOn).forEach(way -> starts.add(way.to()));
        }
      }
    }
    Set<Stage> pending = closure(starts, isOpen);
    return pending.stream().allMatch(passes)
        && (census.termination.isFinite(group) || census.termination.isBounded(pending));
  }

  private boolean goesOn(Transition way) {
    return !Exprs.isTrue(guarded.breaks(way));
  }

  private Set<Stage> closure(List<Stage> starts, Predicate<Stage> within) {
    Set<Stage> seen = new HashSet<>();
    Deque<Stage> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Stage stage = open.remove();
      if (within.test(stage) && seen.add(stage)) {
        census.transitions(stage).stream().filter(this::goesOn).forEach(way -> open.add(way.to()));
      }
    }
    return seen;
  }

  private static boolean isAt(Group group, int position, Expr condition) {
    UnaryOperator<Expr> placed =
        part ->
            part instanceof Expr.At at
                ? Exprs.truth(group.routine().isIn(position, at.region()))
                : part;
    return Exprs.isTrue(Subterms.rewrite(condition, placed));
  }
}
