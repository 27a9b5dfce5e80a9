package dev.synth.processor.tableau.check;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Decides whether a program keeps its specs and the built-in guarantees under given guards. */
public final class Checker {
  private final Budget budget;
  private final Monitored states;
  private final Failures failures;
  private final Edges edges;

  private Checker(Monitored states, Failures failures, Edges edges, Budget budget) {
    this.states = states;
    this.failures = failures;
    this.edges = edges;
    this.budget = budget;
  }

  /** Stops at the first state in which a move or an invariant is wrong. */
  public static Verdict check(GuardedRegions regions, List<Requirement> specs, Budget budget) {
    Monitored states = new Monitored(regions, budget);
    Failures failures = new Failures(states);
    List<Conjunct> conjuncts = Conjunct.of(specs);
    List<Conjunct> invariants = conjuncts.stream().filter(Conjunct::isInvariant).toList();
    Exploration exploration = new Exploration(regions, states, failures, budget);
    Optional<Edges> edges = exploration.run(invariants);
    if (edges.isEmpty()) {
      return new Verdict(failures.list(), List.of());
    }
    Checker checker = new Checker(states, failures, edges.get(), budget);
    boolean isFair = regions.program().isFair();
    if (isFair) {
      checker.checkNobodyIsStuck();
    }
    Labelling labelling =
        new Labelling(states, edges.get(), exploration.withFaults(), isFair, budget);
    conjuncts.stream()
        .filter(conjunct -> !conjunct.isInvariant())
        .forEach(conjunct -> checker.check(conjunct, labelling.of(conjunct.body())));
    return new Verdict(failures.list(), checker.vacuous(specs));
  }

  private void check(Conjunct conjunct, BitSet holds) {
    int state = holds.nextClearBit(0);
    if (state < (conjunct.isAlways() ? states.size() : states.initialCount())) {
      failures.add(conjunct.failure(), state);
    }
  }

  private void checkNobodyIsStuck() {
    for (int thread = 0; thread < states.threads(); thread++) {
      int waiter = thread;
      BitSet stepping = edges.sources((mover, isStep) -> isStep && mover == waiter, edges.all());
      // A waiting thread stays where it is, so any step of its own is the one that it waits for.
      BitSet hopeless = edges.complement(edges.reaching(edges.all(), stepping));
      hopeless.stream()
          .filter(state -> states.isWaiting(state, waiter))
          .findFirst()
          .ifPresent(state -> failures.add(states.where(state, waiter) + " is stuck", state));
    }
  }

  private List<Verdict.Vacuity> vacuous(List<Requirement> specs) {
    List<Verdict.Vacuity> vacuous = new ArrayList<>();
    BitSet faultFree = edges.reachedFromFirst(states.initialCount());
    for (Requirement spec : specs) {
      for (Requirement.Premise premise : spec.premises()) {
        if (faultFree.stream().noneMatch(state -> occurs(premise, state))) {
          vacuous.add(new Verdict.Vacuity(spec, premise));
        }
      }
    }
    return List.copyOf(vacuous);
  }

  private boolean occurs(Requirement.Premise premise, int state) {
    budget.tick();
    return Evaluator.holds(premise.condition(), states.view(state, 0));
  }
}
