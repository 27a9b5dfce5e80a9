package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.regions.Arbitration.Contender;
import dev.synth.processor.model.regions.Arbitration.Priority;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * No waiter starves. The one with the oldest ticket gives way to nobody, and nobody enters the
 * stages that hold it up. Those empty, and from then on its guard is true.
 */
final class Drains {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Map<Gateway, Proof.Drain> drains = new LinkedHashMap<>();
  private final Map<Gateway, List<Gateway>> yielding = new HashMap<>();
  private final Map<Stage, List<Transition>> arrivals = new HashMap<>();

  Drains(Guarded guarded, Prover prover, List<Proof.Drain> all) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    for (Proof.Drain drain : all) {
      drains.put(drain.waiter(), drain);
      drain
          .rivals()
          .forEach(
              rival ->
                  yielding.computeIfAbsent(rival, key -> new ArrayList<>()).add(drain.waiter()));
    }
    for (Transition way : guarded.ways().stream().filter(census::isOrdinary).toList()) {
      arrivals.computeIfAbsent(way.to(), key -> new ArrayList<>()).add(way);
    }
  }

  /**
   * @param passes the stages in which no thread stays for ever, with priority or without
   */
  void check(List<Obligations.Admission> admissions, Predicate<Stage> passes) {
    Set<Priority> proved =
        drains.values().stream()
            .map(
                drain ->
                    new Priority(
                        contender(drain.waiter()),
                        drain.rivals().stream().map(Drains::contender).toList()))
            .collect(Collectors.toSet());
    Set<Priority> enforced = new HashSet<>();
    guarded.regions.arbitration().ifPresent(rules -> enforced.addAll(rules.priorities()));
    prover.require(proved.equals(enforced), () -> "the priorities are not those of the proof");
    prover.require(
        admissions.isEmpty() || census.program().isFair(),
        () -> "without fairness, nothing shows that a waiter ever goes");
    for (Obligations.Admission admission : admissions) {
      for (Gateway gateway : waitersOf(admission)) {
        Proof.Drain drain = drains.get(gateway);
        boolean goes =
            (drain != null && (drain.isPersonal() || !admission.isPersonal()))
                || passes.test(gateway.stage());
        // Giving up keeps an operation's promise to a caller, but not a thread method's.
        boolean stays =
            gateway.stage().group.routine().isOperation() || !guarded.mayGiveUp(gateway);
        prover.require(
            goes && stays && leadsInto(gateway, admission.place()),
            () -> "nothing shows that " + gateway + " keeps " + admission.spec().text());
      }
    }
    drains.values().forEach(this::checkValid);
  }

  private static Contender contender(Gateway gateway) {
    return new Contender(Guarded.location(gateway), gateway.stage().group.thread());
  }

  private List<Gateway> waitersOf(Obligations.Admission admission) {
    List<Group> groups = census.groups(admission.place().method());
    boolean isOne = admission.thread() != Formula.Movers.EVERY && groups.get(0).isSingle();
    return (isOne ? Stream.of(groups.get(admission.thread())) : groups.stream())
        .flatMap(group -> census.stages(group).stream())
        .flatMap(stage -> census.gateways(stage).stream())
        .filter(gateway -> gateway.step().regions().contains(admission.place()))
        .toList();
  }

  private static boolean leadsInto(Gateway gateway, Region.Waiting place) {
    Region inside = new Region.Inside(place.method(), place.label());
    return gateway.stage().group.routine().method().has(Method.Trait.ATOMIC)
        || gateway.ordinaryWays().stream().allMatch(way -> way.to().isIn(inside));
  }

  private void checkValid(Proof.Drain drain) {
    Gateway waiter = drain.waiter();
    Set<Stage> stages = new LinkedHashSet<>(drain.stages());
    if (stages.contains(waiter.stage()) || stages.stream().anyMatch(each -> each.counter == null)) {
      prover.require(false, () -> waiter + " waits for a stage that is never seen to be empty");
      return;
    }
    Expr occupied = Exprs.any(stages.stream().map(Stage::isOccupied).toList());
    prover.require(
        waiter.step().asks() == null
            && prover.follows(
                Exprs.and(census.presence(waiter.stage()), Exprs.not(occupied)),
                guarded.guard(waiter)),
        () -> waiter + " can be held although its drain is empty");
    Predicate<Transition> goesOn = way -> !stages.contains(way.from()) && !isStopped(way, drain);
    stages.stream()
        .flatMap(stage -> arrivals.getOrDefault(stage, List.of()).stream())
        .filter(goesOn)
        .forEach(
            way ->
                prover.require(
                    false, () -> guarded.describe(way) + " can overtake " + waiter + " for ever"));
    prover.require(
        census.termination.isBounded(stages),
        () -> "threads can go round while " + waiter + " waits");
    prover.require(
        keepsMoving(waiter, stages, occupied, goesOn),
        () -> "threads can stay while " + waiter + " waits");
  }

  /** Whether a way is held for a waiter, or else serves instead of it. */
  private boolean isStopped(Transition way, Proof.Drain drain) {
    if (!way.isStep()) {
      return false;
    }
    Gateway gateway = census.gateway(way);
    // A waiter that others stand in for may keep its ticket for ever. Those that it holds up must
    // be able to put an end to that.
    return drain.rivals().contains(gateway)
        || (!drain.isPersonal()
            && Guarded.location(gateway).equals(Guarded.location(drain.waiter()))
            && drain.rivals().stream()
                .map(drains::get)
                .allMatch(behind -> behind == null || behind.rivals().contains(gateway)));
  }

  /** Whether a step has priority of its own, and nothing that it waits for waits for a waiter. */
  private boolean isServedDespite(Gateway waiter, Gateway step) {
    Proof.Drain own = drains.get(step);
    if (own == null || !own.isPersonal()) {
      return false;
    }
    Set<Gateway> needed = new HashSet<>();
    for (List<Gateway> next = List.of(step); !next.isEmpty(); ) {
      next = next.stream().filter(needed::add).flatMap(this::waitedForBy).toList();
    }
    return !needed.contains(waiter);
  }

  private Stream<Gateway> waitedForBy(Gateway step) {
    Stream<Gateway> draining =
        Stream.ofNullable(drains.get(step))
            .flatMap(drain -> drain.stages().stream())
            .flatMap(stage -> census.gateways(stage).stream());
    return Stream.concat(yielding.getOrDefault(step, List.of()).stream(), draining);
  }

  /** Whether all of some occupied stage's threads can move, and stay able to until one does. */
  private boolean keepsMoving(
      Gateway waiter, Set<Stage> stages, Expr occupied, Predicate<Transition> goesOn) {
    Solver solver = prover.theory.solver;
    int jammed = prover.where(occupied);
    List<Expr> guards = new ArrayList<>();
    for (Stage stage : stages) {
      List<Gateway> steps =
          census.gateways(stage).stream().filter(step -> !isServedDespite(waiter, step)).toList();
      if (!census.termination.mustMoveOn(stage)
          || steps.stream()
              .anyMatch(step -> yielding.containsKey(step) || step.step().asks() != null)) {
        return false;
      }
      Expr open = Exprs.all(steps.stream().map(guarded::guard).toList());
      guards.add(census.ground(open));
      int stuck = guarded.mayBeHeld(stage, steps, prover);
      jammed =
          solver.logic.andNot(jammed, solver.logic.andNot(prover.where(stage.isOccupied()), stuck));
    }
    return guarded.writing(Cells.of(guards)).stream().filter(census::isOrdinary).noneMatch(goesOn)
        && prover.rulesOut(jammed);
  }
}
