package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Proves that nobody is stuck where every loop is bounded, or can be left as opaque code chooses.
 * From any state some run then comes to a standstill, so it is enough that nobody waits in one.
 * That takes no search.
 */
final class Standstill {
  private final Guards guards;
  private final Theory theory;
  private final Census census;
  private final Map<Stage, Set<Group>> wakers = new HashMap<>();

  private Standstill(Guards guards) {
    this.guards = guards;
    theory = guards.theory;
    census = theory.census;
    for (Transition way : census.ways()) {
      for (Gateway waiter : guards.freedBy(way)) {
        wakers.computeIfAbsent(waiter.stage(), key -> new LinkedHashSet<>()).add(way.from().group);
      }
    }
  }

  /** Whether every thread can come to an end, and only guards that are modelled can hold one. */
  static boolean applies(Census census) {
    return census.program().isFair()
        && census.allGroups().stream().allMatch(census.termination::canWindDown)
        && census.gateways().stream().allMatch(step -> step.step().asks() == null);
  }

  /** Whether every run comes to one, whatever opaque code chooses. */
  static boolean isInevitable(Census census) {
    return census.allGroups().stream().allMatch(census.termination::isFinite) && applies(census);
  }

  /** For each stage in which a thread can be held, the groups that show it to be empty then. */
  static Optional<List<Proof.Knot<Set<Group>>>> prove(Guards guards) {
    if (!applies(guards.theory.census)) {
      return Optional.empty();
    }
    Standstill standstill = new Standstill(guards);
    List<Stage> all = guards.theory.census.stages();
    Knots<Set<Group>> knots =
        new Knots<>(
            all.stream().filter(stage -> guards.held(stage).isEmpty()).toList(),
            standstill::witnesses);
    all.forEach(knots::attempt);
    for (Stage stage : all) {
      if (!knots.isProved(stage)) {
        knots
            .cycleFrom(stage)
            .filter(cycle -> !guards.theory.isPossible(guards.jam(cycle.stages())))
            .ifPresent(knots::accept);
      }
    }
    return all.stream().allMatch(knots::isProved) ? Optional.of(knots.order()) : Optional.empty();
  }

  private Optional<Set<Group>> witnesses(Stage waiter, Predicate<Stage> isTrusted) {
    Set<Group> groups = new LinkedHashSet<>(List.of(waiter.group));
    groups.addAll(wakers.getOrDefault(waiter, Set.of()));
    List<Integer> still = new ArrayList<>(List.of(theory.where(waiter.isOccupied())));
    for (Group group : groups) {
      for (Stage stage : census.stages(group)) {
        if (census.termination.mustMoveOn(stage)) {
          int held = stage != waiter && isTrusted.test(stage) ? Diagrams.FALSE : held(stage);
          still.add(theory.logic.or(theory.logic.not(theory.where(stage.isOccupied())), held));
        }
      }
    }
    return theory.isPossible(theory.solver.all(still)) ? Optional.empty() : Optional.of(groups);
  }

  private int held(Stage stage) {
    return guards.holding(stage, guards.held(stage));
  }
}
