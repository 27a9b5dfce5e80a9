package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.witness.Scene;
import dev.synth.processor.induction.witness.Witness;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds, for a step that must not starve, the stages that must empty for it, and so the steps that
 * must give way to it.
 *
 * <p>The oldest waiter's rivals are all held, so nobody enters those stages. They have no cycle and
 * somebody in them can always move, so they empty; then its guard is true and stays true, and weak
 * fairness lets it in. Each waiter has only finitely many older ones, so each gets in.
 */
final class Starvation {
  private final Theory theory;
  private final Census census;
  private final Guards guards;
  private final Map<Gateway, Proof.Drain> drains = new LinkedHashMap<>();

  private final List<Trap> traps = new ArrayList<>();
  private final List<Claims.Promise> promises;
  private final Set<Gateway> promised = new LinkedHashSet<>();
  private final Map<Gateway, Failure> unserved = new LinkedHashMap<>();
  private final Set<Gateway> personal = new LinkedHashSet<>();
  private final boolean isExact;

  /** Then nobody can be put off for ever, and priority would only hold others needlessly. */
  private final boolean allRunsEnd;

  /**
   * @param favoured further steps that are to have priority, where that can work
   * @param isExact whether no guard could be weaker
   */
  Starvation(Guards guards, List<Claims.Promise> promises, Set<Gateway> favoured, boolean isExact) {
    this.isExact = isExact;
    theory = guards.theory;
    this.guards = guards;
    this.promises = promises;
    census = theory.census;
    allRunsEnd = Standstill.isInevitable(census);
    for (Claims.Promise promise : promises) {
      List<Gateway> steps = steps(promise);
      promised.addAll(steps);
      personal.addAll(promise.isPersonal() ? steps : List.of());
    }
    personal.addAll(favoured);
    personal.forEach(step -> serve(step, true));
    List<Gateway> others = promised.stream().filter(step -> !personal.contains(step)).toList();
    others.forEach(step -> serve(step, false));
    others.stream().filter(drains::containsKey).forEach(this::letPeersPass);
    dropDrainsThatYield();
  }

  /** The steps that promises are about. */
  Set<Gateway> promised() {
    return promised;
  }

  /** The promised steps for which priority does not work, with the reason. */
  Map<Gateway, Failure> unserved() {
    return unserved;
  }

  /** The states in which a caller would wait for a call that may never come. */
  List<Trap> traps() {
    return traps;
  }

  /** They are complete only if there are no traps. */
  List<Proof.Drain> drains() {
    return List.copyOf(drains.values());
  }

  private List<Gateway> steps(Claims.Promise promise) {
    String method = promise.place().method();
    return (promise.thread() == Formula.Movers.EVERY
            ? census.groups(method).stream()
            : Stream.of(census.group(method, promise.thread())))
        .flatMap(group -> census.stages(group).stream())
        .flatMap(stage -> census.gateways(stage).stream())
        .filter(gateway -> gateway.step().regions().contains(promise.place()))
        .toList();
  }

  private void serve(Gateway waiter, boolean isPersonal) {
    try {
      if (allRunsEnd) {
        throw new Failure(false, waiter + " may wait for a thread that never moves on");
      }
      drains.put(waiter, drain(waiter, isPersonal));
    } catch (Failure failure) {
      giveUp(waiter, failure);
    }
  }

  /** Threads that are bound to come may get a waiter in without priority. Callers are not. */
  private void giveUp(Gateway waiter, Failure failure) {
    if (census.program().hasOperations()) {
      throw failure;
    }
    drains.remove(waiter);
    if (promised.contains(waiter)) {
      unserved.put(waiter, failure);
    }
  }

  private Proof.Drain drain(Gateway waiter, boolean isPersonal) {
    if (waiter.step().asks() != null) {
      throw new Failure(
          false, waiter + " has a @When that is not modelled, so it may never be let in");
    }
    Set<Stage> stages = withInnerPlaces(mustEmpty(waiter), waiter);
    List<Gateway> rivals = new ArrayList<>();
    for (Group group : stages.stream().map(stage -> stage.group).distinct().toList()) {
      for (Stage outside : census.stages(group)) {
        for (Transition way :
            stages.contains(outside) ? List.<Transition>of() : census.transitions(outside)) {
          if (stages.contains(way.to()) && way.isStep()) {
            rivals.add(census.gateway(way));
          } else if (stages.contains(way.to()) && census.isOrdinary(way)) {
            throw new Failure(
                false,
                waiter + " could be kept out by exceptions that " + group.name() + " throws");
          }
        }
      }
    }
    requireToEmpty(waiter, stages, rivals);
    return new Proof.Drain(
        waiter, List.copyOf(stages), rivals.stream().distinct().toList(), isPersonal);
  }

  /**
   * Where anybody who gets in will do, others at the same step may overtake a waiter. It may then
   * keep its ticket for ever, so whoever starves behind it must be able to stop them.
   */
  private void letPeersPass(Gateway waiter) {
    Proof.Drain drain = Objects.requireNonNull(drains.get(waiter));
    Map<Boolean, List<Gateway>> byPeer =
        drain.rivals().stream()
            .collect(
                Collectors.partitioningBy(
                    rival -> Assembly.location(rival).equals(Assembly.location(waiter))));
    List<Gateway> peers = Objects.requireNonNull(byPeer.get(true));
    List<Gateway> others = Objects.requireNonNull(byPeer.get(false));
    if (others.stream()
        .map(drains::get)
        .allMatch(behind -> behind == null || behind.rivals().containsAll(peers))) {
      drains.put(waiter, new Proof.Drain(waiter, drain.stages(), others, false));
    }
  }

  /** A least set of stages without whose threads the waiter's guard is true. */
  private Set<Stage> mustEmpty(Gateway waiter) {
    Diagrams logic = theory.logic;
    int held =
        theory.feasible(
            logic.andNot(
                theory.where(census.presence(waiter.stage())), theory.where(guards.of(waiter))));
    List<Stage> candidates =
        theory.solver.cells(held).stream()
            .flatMap(cell -> census.stageCountedBy(cell).stream())
            .filter(
                stage ->
                    stage != waiter.stage()
                        && !stage.isFirst()
                        && !census.transitions(stage).isEmpty())
            .toList();
    Optional<List<Stage>> needed = Wording.enough(logic, candidates, this::isEmpty, held);
    if (needed.isEmpty()) {
      traps.add(abandoned(waiter, candidates.stream().map(this::isEmpty).reduce(held, logic::and)));
    }
    return new LinkedHashSet<>(needed.orElse(List.of()));
  }

  /** The states in which a caller is held at its way in with no call under way. */
  private Trap abandoned(Gateway waiter, int held) {
    Diagrams logic = theory.logic;
    boolean onlyCalls = census.program().routines().stream().allMatch(Routine::isOperation);
    String what =
        waiter
            + " is held"
            + Failure.with(theory, held)
            + " even when nobody else is inside. Only another step could free it, and "
            + (onlyCalls ? "a call may never come" : "it cannot be proved that one comes");
    Optional<Expr> approach = census.approach(waiter);

    if (!onlyCalls || !waiter.stage().isEntrance() || approach.isEmpty()) {
      Scene any = guards.waiting(held, waiter);
      throw Failure.shownBy(
          false, what, budget -> Witness.find(any, Diagrams.TRUE, Witness.Movers.ALL, budget));
    }
    int turnedAway = theory.where(Exprs.and(approach.get(), Exprs.not(guards.of(waiter))));
    int states =
        census.stages().stream()
            .filter(stage -> stage.counter != null)
            .map(this::isEmpty)
            .reduce(
                theory.solver.forSome(theory.solver.surely(turnedAway), Cells::isPrivate),
                logic::and);
    if (!theory.isPossible(states)) {
      throw new Failure(false, what);
    }
    // Other calls could be held to keep out of those states, but not the ones that must get in.
    IntPredicate isReached = found -> theory.initialAmong(found) != Diagrams.FALSE;
    Helpers helpers = new Helpers(guards, List.of(), Helpers.Mode.SURELY);
    int doomed = Horizon.of(theory, helpers, states, this::mustAdmit, isReached).states();
    Scene scene = guards.waiting(states, waiter);
    if (isReached.test(doomed)) {
      Witness.Movers admitted =
          new Witness.Movers(
              group -> mustAdmit(census.stages(group).get(0)), "a spec says that it gets in");
      throw Failure.shownBy(isExact, what, budget -> Witness.find(scene, doomed, admitted, budget));
    }
    return new Trap(states, true, what, scene);
  }

  private boolean mustAdmit(Stage stage) {
    Region entrance = new Region.Waiting(stage.group.routine().key(), null);
    return stage.isEntrance()
        && promises.stream().anyMatch(promise -> promise.place().equals(entrance));
  }

  /**
   * Adds the rest of the places that the stages lie in. Otherwise a thread would be held on its way
   * out of an inner place that just happens to have room.
   */
  private Set<Stage> withInnerPlaces(Set<Stage> stages, Gateway waiter) {
    Set<Stage> all = new LinkedHashSet<>(stages);
    for (Stage stage : stages) {
      for (Stage inner : census.stages(stage.group)) {
        if (!places(stage).isEmpty()
            && places(inner).containsAll(places(stage))
            && !inner.equals(waiter.stage())) {
          all.add(inner);
        }
      }
    }
    return all;
  }

  private static List<Region> places(Stage stage) {
    Instruction.Stop stop = stage.group.routine().stop(Collections.min(stage.region.positions()));
    return stop.regions().stream().filter(Region.Inside.class::isInstance).toList();
  }

  private int isEmpty(Stage stage) {
    return theory.logic.not(theory.where(stage.isOccupied()));
  }

  private void requireToEmpty(Gateway waiter, Set<Stage> stages, List<Gateway> rivals) {
    for (Group group : stages.stream().map(stage -> stage.group).distinct().toList()) {
      List<Stage> own = census.stages(group).stream().filter(stages::contains).toList();
      if (!own.stream().allMatch(census.termination::mustMoveOn)
          || !census.termination.isBounded(own)) {
        throw new Failure(
            false,
            waiter + " must wait for " + group.name() + ", which has a loop that need not end");
      }
    }
    List<Gateway> guarded =
        stages.stream()
            .flatMap(stage -> census.gateways(stage).stream())
            .filter(gateway -> !personal.contains(gateway))
            .filter(gateway -> !Exprs.isTrue(guards.of(gateway)) || gateway.step().asks() != null)
            .toList();
    if (!guarded.isEmpty() && !drainsByItself(stages, guarded, rivals)) {
      throw new Failure(
          false,
          waiter + " must wait for " + guarded.get(0) + ", which may itself be kept waiting");
    }
  }

  /** Somebody in the stages can always move, and nobody outside them can take that away. */
  private boolean drainsByItself(Set<Stage> stages, List<Gateway> guarded, List<Gateway> rivals) {
    Diagrams logic = theory.logic;
    boolean isDisturbed =
        guards
            .writing(guarded.stream().flatMap(step -> guards.cells(step).stream()).toList())
            .stream()
            .filter(way -> !stages.contains(way.from()))
            .anyMatch(way -> !way.isStep() || !rivals.contains(census.gateway(way)));
    int occupied = Diagrams.FALSE;
    int moving = Diagrams.FALSE;
    for (Stage stage : stages) {
      int present = theory.where(stage.isOccupied());
      List<Gateway> steps = census.gateways(stage).stream().filter(guarded::contains).toList();
      occupied = logic.or(occupied, present);
      moving = logic.or(moving, logic.andNot(present, guards.holding(stage, steps)));
    }
    return !isDisturbed
        && guarded.stream().allMatch(gateway -> gateway.step().asks() == null)
        && !theory.isPossible(logic.andNot(occupied, moving));
  }

  /** A step that an older waiter needs taken must not be held for ever for newer ones. */
  private void dropDrainsThatYield() {
    Set<Gateway> reliedOn = new HashSet<>(personal);
    reliedOn.removeIf(step -> Exprs.isTrue(guards.of(step)) && step.step().asks() == null);
    for (int known = -1; known != drains.size(); ) {
      known = drains.size();
      Nesting nesting = new Nesting(census, Map.copyOf(drains));
      for (Proof.Drain drain : drains()) {
        nesting
            .obstacle(drain, reliedOn)
            .map(
                step ->
                    drain.waiter()
                        + " must wait for "
                        + step
                        + ", which must give way to others in turn")
            .ifPresent(reason -> giveUp(drain.waiter(), new Failure(false, reason)));
      }
    }
  }
}
