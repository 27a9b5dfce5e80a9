package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds the stages in which no thread stays for ever under weak fairness, given that nobody is
 * stuck. A stage passes if none of its steps can be held, if they have priority, if every thread's
 * loops are bounded, or if its {@link Vicinity} shows it.
 */
final class Passages {
  private static final int MOST_WIDENINGS = 3;
  private static final int MOST_GROUPS = 9;

  /** After so many of a method's threads have no hope in a stage, the rest are not tried. */
  private static final int MOST_LETDOWNS = 3;

  private final Guards guards;
  private final Census census;
  private final Set<Gateway> served = new HashSet<>();
  private final Set<Gateway> yielding = new HashSet<>();
  private final Map<List<Object>, Vicinity> vicinities = new HashMap<>();
  private final Knots<Proof.Descent> knots;
  private final Set<Stage> tried = new HashSet<>();
  private final Map<Stage, Optional<Vicinity>> hopes = new HashMap<>();
  private final Map<Region, Integer> letdowns = new HashMap<>();

  Passages(Guards guards, List<Proof.Drain> drains) {
    this.guards = guards;
    census = guards.theory.census;
    for (Proof.Drain drain : drains) {
      yielding.addAll(drain.rivals());
      if (drain.isPersonal()) {
        served.add(drain.waiter());
      }
    }
    boolean allEnd = Standstill.isInevitable(census);
    List<Stage> plain =
        census.stages().stream()
            .filter(
                stage ->
                    census.termination.mustMoveOn(stage) && (allEnd || obstacles(stage).isEmpty()))
            .toList();
    knots = new Knots<>(plain, this::search);
  }

  List<Proof.Knot<Proof.Descent>> knots() {
    return knots.order();
  }

  /** The steps of a stage that can be held, and have no priority. */
  List<Gateway> obstacles(Stage stage) {
    return census.gateways(stage).stream()
        .filter(step -> !served.contains(step))
        .filter(step -> !Exprs.isTrue(guards.of(step)) || isUnforeseeable(step))
        .toList();
  }

  private boolean isUnforeseeable(Gateway step) {
    return yielding.contains(step) || step.step().asks() != null;
  }

  /** The states in which a thread of a stage may be held with no end in sight. */
  int holding(Stage stage) {
    return obstacles(stage).stream().anyMatch(this::isUnforeseeable)
        ? Diagrams.TRUE
        : guards.holding(stage, obstacles(stage));
  }

  /** Whether it is known so far that no thread stays in a stage. */
  boolean isKnownToPass(Stage stage) {
    return knots.isProved(stage);
  }

  /** Looks for a proof, along the stages that it waits for and round any cycle of them. */
  boolean passes(Stage stage) {
    List<Stage> open = new ArrayList<>(tried.add(stage) ? List.of(stage) : List.of());
    Set<Stage> seen = new HashSet<>(open);
    for (int next = 0; next < open.size() && !knots.isProved(stage); next++) {
      if (!knots.attempt(open.get(next))) {
        knots.wantedBy(open.get(next)).stream().filter(seen::add).forEach(open::add);
      }
    }
    for (Stage each : open) {
      if (!knots.isProved(stage) && !knots.isProved(each)) {
        knots.cycleFrom(each).filter(this::cannotAllStay).ifPresent(knots::accept);
      }
    }
    tried.addAll(knots.isProved(stage) ? List.of() : open);
    return knots.isProved(stage);
  }

  /** If they all stayed, their guards would in the end stay false, all at once. */
  private boolean cannotAllStay(Proof.Knot<?> cycle) {
    Set<Group> still = new HashSet<>();
    cycle.stages().stream()
        .map(stage -> stage.group)
        .filter(g -> g.size() == 1)
        .forEach(still::add);
    List<Gateway> steps =
        cycle.stages().stream().flatMap(stage -> obstacles(stage).stream()).toList();
    return steps.stream().noneMatch(this::isUnforeseeable)
        && guards
            .writing(steps.stream().flatMap(step -> guards.cells(step).stream()).toList())
            .stream()
            .map(way -> way.from().group)
            .allMatch(group -> still.contains(group) || census.termination.isFinite(group))
        && !guards.theory.isPossible(guards.jam(cycle.stages()));
  }

  private Optional<Proof.Descent> search(Stage stage, Predicate<Stage> isTrusted) {
    return hopes
        .computeIfAbsent(stage, this::hope)
        .flatMap(vicinity -> vicinity.passage(stage, this, isTrusted));
  }

  /** A vicinity that would show it if all other stages passed. */
  private Optional<Vicinity> hope(Stage stage) {
    if (!census.termination.mustMoveOn(stage)
        || holding(stage) == Diagrams.TRUE
        || letdowns.getOrDefault(stage.region, 0) == MOST_LETDOWNS) {
      return Optional.empty();
    }
    Optional<Vicinity> found =
        widening(
            Set.of(stage.group),
            Set.of(),
            vicinity -> vicinity.passage(stage, this, other -> true).map(descent -> vicinity));
    letdowns.merge(stage.region, found.isEmpty() ? 1 : 0, Integer::sum);
    return found;
  }

  /** Tries ever wider vicinities of some groups and cells, until one gives a result. */
  <T> Optional<T> widening(Set<Group> core, Set<Expr> cells, Function<Vicinity, Optional<T>> test) {
    Set<Group> groups = core;
    for (int widenings = 0; widenings <= MOST_WIDENINGS; widenings++) {
      Set<Group> members = groups;
      Vicinity vicinity =
          vicinities.computeIfAbsent(
              List.of(members, cells), key -> new Vicinity(guards, members, cells));
      Optional<T> result = test.apply(vicinity);
      if (result.isPresent()) {
        return result;
      }
      groups = wider(vicinity, cells);
      if (groups.equals(members) || groups.size() > MOST_GROUPS) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * Adds those who can free its threads or change its goal, and any other writer if there are few.
   */
  private Set<Group> wider(Vicinity vicinity, Set<Expr> goal) {
    Set<Group> groups = new LinkedHashSet<>(vicinity.groups);
    List<Transition> writing = guards.writing(vicinity.cells);
    writing.stream()
        .filter(
            way ->
                !Collections.disjoint(way.written(), goal)
                    || guards.freedBy(way).stream()
                        .anyMatch(step -> vicinity.groups.contains(step.stage().group)))
        .forEach(way -> groups.add(way.from().group));
    Set<Group> all = new LinkedHashSet<>(groups);
    writing.forEach(way -> all.add(way.from().group));
    return groups.equals(vicinity.groups) || all.size() <= groups.size() + 1 ? all : groups;
  }
}
