package dev.synth.processor.check;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.guards.GuardedRegions;
import dev.synth.processor.logic.Evaluator;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Formula;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.logic.Subterms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Decides whether a program keeps its specs and the built-in guarantees under given guards. */
public final class Checker {
  private final Budget budget;
  private final Monitored states;
  private final Failures failures;
  private final Edges edges;
  private final Labelling labelling;

  private Checker(GuardedRegions regions, Budget budget) {
    this.budget = budget;
    states = new Monitored(regions, budget);
    failures = new Failures(states);
    edges = new Exploration(regions, states, failures, budget).run();
    labelling = new Labelling(states, edges, regions.program().isFair(), budget);
  }

  public static Verdict check(GuardedRegions regions, List<Requirement> specs, Budget budget) {
    Checker checker = new Checker(regions, budget);
    if (regions.program().isFair()) {
      checker.checkNobodyIsStuck();
    }
    specs.forEach(checker::checkSpec);
    return new Verdict(checker.failures.list(), checker.vacuous(specs));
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

  private void checkSpec(Requirement spec) {
    int initial = labelling.of(spec.formula()).nextClearBit(0);
    if (initial < states.initialCount()) {
      failures.add("the spec " + spec.text() + " fails", witness(spec.formula(), initial));
    } else {
      checkAfterFaults(spec, spec.formula(), Collections.newSetFromMap(new IdentityHashMap<>()));
    }
  }

  /** For an invariant, the first state that violates it says more than the initial one. */
  private int witness(Formula formula, int initial) {
    return formula instanceof Formula.Until until && isAlways(until)
        ? labelling.of(until.hold()).nextClearBit(0)
        : initial;
  }

  private void checkAfterFaults(Requirement spec, Formula formula, Set<Formula> seen) {
    if (!seen.add(formula)) {
      return;
    }
    if (formula instanceof Formula.And) {
      Subterms.parts(formula).forEach(part -> checkAfterFaults(spec, part, seen));
    } else if (formula instanceof Formula.Until until && isAlways(until)) {
      int state = labelling.of(until.hold()).nextClearBit(0);
      if (state < states.size()) {
        failures.add("the spec " + spec.text() + " fails after a fault", state);
      }
    }
  }

  private static boolean isAlways(Formula.Until until) {
    return until.quantifier() == Formula.Quantifier.A
        && until.weak()
        && until.goal() instanceof Formula.Atom atom
        && Exprs.isFalse(atom.condition());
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
