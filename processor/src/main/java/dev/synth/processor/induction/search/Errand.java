package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Instruction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An eventuality about one thread's own way through its method, such as "after thinking it eats" or
 * "it finishes". It holds if every path leads there and the thread stays nowhere for ever, so
 * threads need not be told apart for it.
 */
final class Errand {
  /**
   * The one thread that a demand speaks of.
   *
   * @param form the demand with that thread left open
   */
  record Subject(String method, int thread, Object form) {}

  /** A thread in a stage, and whether the eventuality was pending when it came in. */
  private record Visit(Stage stage, boolean isPending) {}

  final Group group;
  final Claims.Demand demand;
  private final Census census;
  private final Visit start;

  /** The places in the demand are taken as those of one thread of the group. */
  Errand(Census census, Group group, Claims.Demand demand) {
    this.census = census;
    this.group = group;
    this.demand = demand;
    start = new Visit(census.stages(group).get(0), demand.isInitial());
  }

  static Optional<Subject> subject(Claims.Demand demand) {
    Set<Subject> subjects = new HashSet<>();
    List<Expr> terms = List.of(demand.premise(), demand.goal());
    for (Expr part : Subterms.of(terms)) {
      if (part instanceof Expr.At at && at.thread() instanceof Expr.Constant thread) {
        subjects.add(new Subject(at.region().method(), (int) thread.value(), ""));
      } else if (Subterms.regionOf(part) != null
          || Subterms.variableOf(part) != null
          || part instanceof Expr.Self) {
        return Optional.empty();
      }
    }
    if (subjects.size() != 1 || !terms.stream().allMatch(Subterms::isSmall)) {
      return Optional.empty();
    }
    UnaryOperator<Expr> anybody =
        part -> part instanceof Expr.At at ? new Expr.Count(at.region()) : part;
    Subject who = subjects.iterator().next();
    List<Expr> form = terms.stream().map(term -> Subterms.rewrite(term, anybody)).toList();
    return Optional.of(new Subject(who.method, who.thread, List.of(demand.isInitial(), form)));
  }

  private boolean holdsAt(Expr condition, int position) {
    return Exprs.isTrue(
        Subterms.rewrite(
            condition,
            part ->
                part instanceof Expr.At at
                    ? Exprs.truth(group.routine().isIn(position, at.region()))
                    : part));
  }

  private boolean closes(Stage stage) {
    return holdsAt(demand.goal(), Collections.min(stage.region.positions()));
  }

  private boolean opensAt(int position) {
    return !demand.isInitial() && holdsAt(demand.premise(), position);
  }

  /** Whether it can be pending other than at a step. */
  private boolean isPendingIn(Visit visit) {
    return !closes(visit.stage)
        && (visit.isPending
            || visit.stage.region.positions().stream()
                .anyMatch(
                    at -> !(group.routine().stop(at) instanceof Instruction.Step) && opensAt(at)));
  }

  private boolean isPendingAt(Visit visit, int step) {
    return isPendingIn(visit) || (!closes(visit.stage) && opensAt(step));
  }

  private boolean mustLeave(Visit visit) {
    return isPendingIn(visit)
        || visit.stage.steps.stream().anyMatch(step -> isPendingAt(visit, step));
  }

  private Visit next(Visit visit, Transition way) {
    return new Visit(way.to(), way.isStep() ? isPendingAt(visit, way.via()) : isPendingIn(visit));
  }

  private List<Visit> visits(BiPredicate<Visit, Transition> isTaken) {
    List<Visit> visits = new ArrayList<>(List.of(start));
    for (int index = 0; index < visits.size(); index++) {
      Visit visit = visits.get(index);
      for (Transition way : census.transitions(visit.stage)) {
        if (isTaken.test(visit, way) && !visits.contains(next(visit, way))) {
          visits.add(next(visit, way));
        }
      }
    }
    return visits;
  }

  /** The stages that the thread must not stay in. */
  List<Stage> stagesToLeave() {
    return visits((visit, way) -> census.isOrdinary(way)).stream()
        .filter(this::mustLeave)
        .map(Visit::stage)
        .distinct()
        .toList();
  }

  /** Whether it is pending whenever the thread waits at a step. */
  boolean isAlwaysPendingAt(Gateway gateway) {
    return visits((visit, way) -> census.isOrdinary(way)).stream()
        .allMatch(visit -> visit.stage != gateway.stage() || isPendingAt(visit, gateway.index()));
  }

  /** The steps whose wait itself starts it, so that the thread may not give up there. */
  List<Gateway> bindingSteps() {
    return census.stages(group).stream()
        .flatMap(stage -> census.gateways(stage).stream())
        .filter(
            step -> {
              Visit fresh = new Visit(step.stage(), false);
              return !isPendingIn(fresh) && isPendingAt(fresh, step.index());
            })
        .toList();
  }

  /**
   * The faults after which it can no longer be kept; empty if it cannot be kept at all.
   *
   * @param passes the stages in which no thread stays for ever
   */
  Optional<List<Transition>> fatalFaults(Predicate<Stage> passes) {
    List<Visit> all = visits((visit, way) -> true);
    Set<Visit> doomed = new HashSet<>(goingRound(all));
    all.stream()
        .filter(visit -> mustLeave(visit) && !passes.test(visit.stage))
        .forEach(doomed::add);
    for (int known = -1; known != doomed.size(); ) {
      known = doomed.size();
      all.stream().filter(visit -> onward(visit).anyMatch(doomed::contains)).forEach(doomed::add);
    }
    List<Transition> fatal = new ArrayList<>();
    visits((visit, way) -> !doomed.contains(next(visit, way)) || !fatal.add(way));
    return doomed.contains(start) ? Optional.empty() : Optional.of(fatal);
  }

  private Stream<Visit> onward(Visit visit) {
    return census.transitions(visit.stage).stream()
        .filter(census::isOrdinary)
        .map(way -> next(visit, way));
  }

  /** The visits from which the thread can move for ever with the eventuality pending. */
  private Set<Visit> goingRound(List<Visit> all) {
    Set<Visit> left = new HashSet<>(all);
    left.removeIf(
        visit -> !visit.isPending || closes(visit.stage) || census.termination.isFinite(group));
    for (boolean shrank = true; shrank; ) {
      shrank = left.removeIf(visit -> onward(visit).noneMatch(left::contains));
    }
    return census.termination.isBounded(left.stream().map(Visit::stage).toList()) ? Set.of() : left;
  }
}
