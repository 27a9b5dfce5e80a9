package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Endings;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.search.Claims.Demand;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Keeps the promises and eventualities. Promised steps get priority where that can work. The rest
 * is first tried as the guards stand, and only the steps that stay in the way get priority too.
 */
final class Liveness {
  /**
   * What keeps them.
   *
   * @param traps if there are any, they must be ruled out first, and the rest means nothing
   * @param binding the steps at which a thread may not give up
   * @param fatal the faults after which they cannot be kept
   */
  record Outcome(
      List<Trap> traps,
      List<Proof.Drain> drains,
      List<Proof.Knot<Proof.Descent>> passages,
      Map<Expr, List<Proof.Descent>> descents,
      Set<Gateway> binding,
      List<Transition> fatal,
      boolean isExact) {}

  private final Guards guards;
  private final Theory theory;
  private final Census census;
  private final Claims claims;
  private final Starvation starvation;
  private final Passages passages;

  private final List<Trap> traps = new ArrayList<>();
  private final IdentityHashMap<Expr, List<Proof.Descent>> descents = new IdentityHashMap<>();
  private final Set<Gateway> binding = new HashSet<>();
  private final List<Transition> fatal = new ArrayList<>();

  /** The steps that stand in the way, and whether something is pending whenever one waits there. */
  private final Map<Gateway, Boolean> inTheWay = new LinkedHashMap<>();

  private final List<Failure> failures = new ArrayList<>();

  private Liveness(Guards guards, Claims claims, Set<Gateway> favoured, boolean isExact) {
    this.guards = guards;
    this.claims = claims;
    theory = guards.theory;
    census = theory.census;
    starvation = new Starvation(guards, claims.promises(), favoured, isExact);
    traps.addAll(starvation.traps());
    passages = new Passages(guards, starvation.drains());
  }

  /**
   * @param isExact whether no guard could be weaker
   */
  static Outcome of(Guards guards, Claims claims, boolean isExact) {
    Map<Gateway, Boolean> favoured = new LinkedHashMap<>();
    while (true) {
      Liveness attempt = new Liveness(guards, claims, favoured.keySet(), isExact);
      attempt.prove();
      int known = favoured.size();
      attempt.inTheWay.forEach(favoured::putIfAbsent);
      if (attempt.failures.isEmpty() || !attempt.traps.isEmpty()) {
        List<Proof.Drain> drains = attempt.starvation.drains();
        return new Outcome(
            attempt.traps,
            drains,
            attempt.passages.knots(),
            attempt.descents,
            attempt.binding,
            attempt.fatal,
            drains.stream()
                .allMatch(
                    drain ->
                        drain.rivals().isEmpty() || favoured.getOrDefault(drain.waiter(), true)));
      } else if (favoured.size() == known) {
        throw attempt.failures.get(0);
      }
    }
  }

  private void prove() {
    if (starvation.drains().stream().anyMatch(drain -> !drain.rivals().isEmpty())) {
      claims.possibilities().stream()
          .filter(demand -> !demand.isInitial() && !Exprs.isTrue(demand.premise()))
          .map(demand -> "a waiter's priority may be in the way of " + demand.spec().text())
          .forEach(reason -> failures.add(new Failure(false, reason)));
    }
    starvation
        .promised()
        .forEach(
            step -> {
              if (!step.stage().group.routine().isOperation()) {
                binding.add(step);
              }
            });
    starvation
        .unserved()
        .forEach(
            (step, failure) -> {
              if (!passages.passes(step.stage())) {
                failures.add(failure);
              }
            });
    Set<Object> done = new HashSet<>();
    for (Demand demand : claims.eventualities()) {
      Optional<List<Group>> ending =
          Endings.groups(census, demand.goal()).filter(all -> Exprs.isTrue(demand.premise()));
      Optional<Errand.Subject> subject = Errand.subject(demand);
      if (ending.isPresent()) {
        ending.get().stream().filter(done::add).forEach(group -> finish(group, demand));
      } else if (subject.isEmpty()) {
        respond(demand, demand.goal());
      } else {
        Group group = census.group(subject.get().method(), subject.get().thread());
        if (done.add(List.of(group, subject.get().form()))) {
          run(new Errand(census, group, demand), demand);
        }
      }
    }
  }

  private void finish(Group group, Demand demand) {
    Expr own = new Expr.At(new Region.Done(group.routine().key()), Exprs.integer(0));
    Errand errand = new Errand(census, group, new Demand(Exprs.TRUE, own, false, demand.spec()));
    run(
        errand,
        () ->
            respond(
                new Demand(Exprs.TRUE, Endings.of(group), false, demand.spec()), demand.goal()));
  }

  private void run(Errand errand, Demand demand) {
    boolean isAboutState = errand.group.size() == 1 && Claims.isAboutState(demand.premise());
    run(
        errand,
        isAboutState ? () -> respond(demand, demand.goal()) : () -> failures.add(unproved(demand)));
  }

  /**
   * @param byData what to try if some path of the code never gets there, which data may rule out
   */
  private void run(Errand errand, Runnable byData) {
    if (errand.fatalFaults(census.termination::mustMoveOn).isEmpty()) {
      byData.run();
      return;
    }
    Optional<List<Transition>> faults = errand.fatalFaults(passages::passes);
    if (faults.isPresent()) {
      fatal.addAll(faults.get());
      binding.addAll(errand.bindingSteps());
    } else {
      failures.add(unproved(errand.demand));
      errand.stagesToLeave().forEach(stage -> blame(stage, errand::isAlwaysPendingAt));
    }
  }

  private void blame(Stage stage, Predicate<Gateway> isAlwaysPending) {
    if (!passages.passes(stage)) {
      passages
          .obstacles(stage)
          .forEach(step -> inTheWay.merge(step, isAlwaysPending.test(step), Boolean::logicalOr));
    }
  }

  /**
   * Proves an eventuality that depends on data, or on several threads.
   *
   * @param key the term under which the certificate lists it
   */
  private void respond(Demand demand, Expr key) {
    Set<Expr> cells =
        Cells.of(List.of(census.ground(demand.premise()), census.ground(demand.goal())));
    Set<Group> core = census.groupsCountedBy(cells);
    Set<Group> asked = new LinkedHashSet<>(core);
    Predicate<Predicate<Stage>> isSettled =
        passes ->
            passages
                .widening(
                    core,
                    cells,
                    vicinity -> {
                      asked.addAll(asked.isEmpty() ? vicinity.groups : Set.of());
                      return Optional.of(vicinity.basin(demand.goal(), passages, passes))
                          .filter(basin -> isSettledIn(vicinity, basin, demand, key));
                    })
                .isPresent();
    if (!isSettled.test(passages::isKnownToPass) && !isSettled.test(passages::passes)) {
      failures.add(unproved(demand));
      asked.stream()
          .flatMap(group -> census.stages(group).stream())
          .filter(census::isOrdinary)
          .forEach(stage -> blame(stage, step -> isAlwaysPending(demand, stage)));
    }
  }

  private boolean isAlwaysPending(Demand demand, Stage stage) {
    Expr idle = Exprs.or(Exprs.not(demand.premise()), demand.goal());
    return !demand.isInitial()
        && !theory.isPossible(theory.where(Exprs.and(stage.isOccupied(), idle)));
  }

  /** Whether a vicinity proves it, or shows that only a thread's death stands in the way. */
  private boolean isSettledIn(Vicinity vicinity, Vicinity.Basin basin, Demand demand, Expr key) {
    Diagrams logic = theory.logic;
    int lost = vicinity.outside(basin.states());
    int bad = logic.and(lost, vicinity.seen(theory.where(demand.premise())));
    if ((demand.isInitial() ? theory.initialAmong(bad) : bad) == Diagrams.FALSE) {
      descents.computeIfAbsent(key, term -> new ArrayList<>()).add(basin.descent());
      int pending =
          logic.and(basin.states(), vicinity.seen(logic.not(theory.where(demand.goal()))));
      fatal.addAll(vicinity.faults(pending, lost));
      return true;
    }
    return !demand.isInitial()
        && Fatalities.ruleOut(guards, bad).filter(clauses -> !clauses.isEmpty()).isPresent()
        && traps.add(new Trap(bad, true, guards.scene(bad, complaint(demand))));
  }

  private static Failure unproved(Demand demand) {
    return new Failure(false, complaint(demand));
  }

  private static String complaint(Demand demand) {
    return "a fair run might never get to what `" + demand.spec().text() + "` waits for";
  }
}
