package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Status;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Proves that nobody is stuck. Each waiter is first tried with the help of its neighbours, relying
 * on what has been proved of them. Only where that fails does the search go far.
 */
final class Rescues {
  private static final int MOST_NEAR_ROUNDS = 8;

  /** Among more, a far search is too costly for an attempt that is not thorough. */
  private static final int FEW_GROUPS = 4;

  private final Theory theory;
  private final Census census;
  private final Diagrams logic;
  private final Guards guards;
  private final Progress progress;
  private final List<Stage> waiting = new ArrayList<>();
  private final Knots<Map<Gateway, List<Proof.Leg>>> knots;
  private final boolean mayLean;
  private final List<Trap> traps = new ArrayList<>();

  Rescues(Guards guards, Progress progress) {
    this.guards = guards;
    this.progress = progress;
    theory = guards.theory;
    census = theory.census;
    logic = theory.logic;
    List<Stage> free = new ArrayList<>();
    for (Stage stage : census.stages()) {
      (stage.isEntrance() || guards.held(stage).isEmpty() ? free : waiting).add(stage);
    }
    mayLean = !census.program().hasOperations();
    knots = new Knots<>(free, this::nearby);
  }

  /** The routes that it has found, for the certificate. */
  List<Proof.Knot<Map<Gateway, List<Proof.Leg>>>> knots() {
    return knots.order();
  }

  /** The states in which a thread waits for good, other than to get into an operation. */
  List<Trap> traps(Status status) {
    status.begin("proving that nobody is stuck", "steps");
    for (int index = 0; mayLean && index < waiting.size() && !hasSeenEnough(); index++) {
      status.reached(index, waiting.size());
      if (!knots.attempt(waiting.get(index))) {
        guards.held(waiting.get(index)).forEach(this::lookForATrapNearby);
      }
    }
    boolean isTrappedNearby = !traps.isEmpty();
    for (int index = 0; index < waiting.size() && !isTrappedNearby && !hasSeenEnough(); index++) {
      status.reached(index, waiting.size());
      Stage stage = waiting.get(index);
      if (mayLean && !knots.isProved(stage)) {
        knots.cycleFrom(stage).filter(this::isSettled).ifPresent(knots::accept);
      }
      if (!knots.isProved(stage)) {
        searchFar(stage);
      }
    }
    return traps;
  }

  private boolean hasSeenEnough() {
    return !traps.isEmpty() && !progress.isThorough;
  }

  private Optional<Map<Gateway, List<Proof.Leg>>> nearby(Stage stage, Predicate<Stage> isTrusted) {
    Map<Gateway, List<Proof.Leg>> routes = new LinkedHashMap<>();
    for (Gateway gateway : mayLean ? guards.held(stage) : List.<Gateway>of()) {
      Horizon horizon = nearby(gateway, isTrusted);
      if (missed(gateway, horizon) != Diagrams.FALSE) {
        return Optional.empty();
      }
      routes.put(gateway, horizon.legs());
    }
    return Optional.of(routes).filter(found -> mayLean);
  }

  private Horizon nearby(Gateway waiter, Predicate<Stage> isTrusted) {
    Expr guard = census.ghosts.ofWaiter(guards.of(waiter));
    Set<Expr> circle = new LinkedHashSet<>();
    // A clause about the whole ring is seldom the obstacle.
    Exprs.conjuncts(guard).stream()
        .map(clause -> theory.solver.cells(theory.where(clause)))
        .filter(cells -> cells.size() <= Cells.MANY)
        .forEach(circle::addAll);
    // The neighbours are those who can make the guard true with one move.
    Set<Group> near = new HashSet<>();
    Horizon horizon =
        new Horizon(
            theory,
            progress.helpers,
            theory.solver.surely(theory.where(guard)),
            circle,
            stage ->
                stage != waiter.stage()
                    && (!stage.group.equals(waiter.stage().group) || stage.group.size() > 1)
                    && (near.isEmpty() || near.contains(stage.group)));
    for (int round = 0; round < MOST_NEAR_ROUNDS && horizon.canWiden(); round++) {
      horizon.widen();
      if (missed(waiter, horizon) == Diagrams.FALSE) {
        break;
      }
      near.addAll(near.isEmpty() ? horizon.helping() : Set.of());
      for (Group group : horizon.helping()) {
        for (Stage stage : census.stages(group)) {
          if (!guards.held(stage).isEmpty()
              && stage != waiter.stage()
              && alwaysHelps(stage, waiter, horizon.states())
              && isTrusted.test(stage)) {
            horizon.relyOn(stage);
          }
        }
      }
      if (missed(waiter, horizon) == Diagrams.FALSE) {
        break;
      }
    }
    return horizon;
  }

  /** Whether a stage's next move leads into a set, whenever it comes. */
  private boolean alwaysHelps(Stage stage, Gateway waiter, int target) {
    int outside = logic.not(target);
    return census.termination.canMoveOn(stage)
        && census.transitions(stage).stream()
            .filter(census::isOrdinary)
            .map(way -> guards.relation(way).before(outside))
            .noneMatch(astray -> theory.isPossible(logic.and(present(waiter), astray)));
  }

  private int present(Gateway waiter) {
    return theory.where(census.ghosts.ofWaiter(census.presence(waiter.stage())));
  }

  private int missed(Gateway waiter, Horizon horizon) {
    int missed = theory.feasible(logic.andNot(present(waiter), horizon.states()));
    return progress.settling.settledNearby(missed, waiter.stage());
  }

  /** States that are hopeless even if nobody else is stuck need no far search. */
  private void lookForATrapNearby(Gateway waiter) {
    Horizon horizon = nearby(waiter, other -> true);
    int bad = missed(waiter, horizon);
    int states = logic.andNot(present(waiter), horizon.states());
    boolean isFatality = Fatalities.needsADeath(theory, bad);
    if (bad != Diagrams.FALSE && (isFatality || lasts(states, Set.of(waiter.stage())))) {
      traps.add(
          Trap.withExample(
              theory.solver.forSome(states, Cells::isPrivate),
              waiter.stage().silence.isFree() && !isFatality,
              guards.waiting(bad, waiter)));
    }
  }

  /** Whether some stages' threads are held throughout a set that no other move leads out of. */
  private boolean lasts(int states, Set<Stage> held) {
    int possible = theory.feasible(states);
    return held.stream().allMatch(guards::isHeldByStateAlone)
        && guards.writing(theory.solver.cells(states)).stream()
            .filter(way -> !held.contains(way.from()))
            .map(way -> logic.and(possible, guards.relation(way).before(logic.not(states))))
            .noneMatch(theory::isPossible);
  }

  /** Whether a cycle's stages can never be held all at once, or else it is a sure deadlock. */
  private boolean isSettled(Proof.Knot<?> cycle) {
    int jam = guards.jam(cycle.stages());
    if (!theory.isPossible(jam)) {
      return true;
    }
    Set<Stage> members = Set.copyOf(cycle.stages());
    boolean lasts = lasts(jam, members);
    if (lasts) {
      Gateway first = guards.held(cycle.stages().get(0)).get(0);
      traps.add(
          new Trap(
              jam,
              members.stream().allMatch(stage -> stage.silence.isFree()),
              guards.waiting(jam, first, ", in a cycle of " + members.size() + " threads")));
    }
    return lasts;
  }

  private void searchFar(Stage stage) {
    if (!progress.isThorough && census.allGroups().size() > FEW_GROUPS) {
      traps.add(
          new Trap(
              Diagrams.TRUE, false, guards.waiting(Diagrams.FALSE, guards.held(stage).get(0))));
      return;
    }
    Map<Gateway, List<Proof.Leg>> routes = new LinkedHashMap<>();
    for (Gateway gateway : guards.held(stage)) {
      progress
          .outOfReach(
              theory.where(census.ghosts.ofWaiter(guards.of(gateway))),
              present(gateway),
              other -> other != stage,
              true,
              bad -> guards.waiting(bad, gateway),
              legs -> routes.put(gateway, legs))
          .map(
              trap ->
                  trap.with(
                      stage.silence.isFree()
                          && (trap.isExact() || (mayLean && lasts(trap.states(), Set.of(stage))))))
          .ifPresent(traps::add);
    }
    if (routes.size() == guards.held(stage).size()) {
      knots.accept(new Proof.Knot<>(List.of(stage), List.of(routes)));
    }
  }
}
