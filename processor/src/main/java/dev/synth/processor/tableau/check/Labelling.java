package dev.synth.processor.tableau.check;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The states in which each formula holds. A universal formula is the complement of its existential
 * dual. Every finite path extends to a weakly fair one, so only {@code EG} has to mind fairness.
 *
 * <p>A universal "until" must also survive any finite number of faults, and an existential one must
 * do without them.
 */
final class Labelling {
  private final Monitored states;
  private final Edges edges;
  private final Edges withFaults;
  private final Budget budget;
  private final IdentityHashMap<Formula, BitSet> memo = new IdentityHashMap<>();

  /** For each thread to which paths must be fair, the states in which it cannot move. */
  private final List<BitSet> disabled = new ArrayList<>();

  Labelling(Monitored states, Edges edges, Edges withFaults, boolean isFair, Budget budget) {
    this.withFaults = withFaults;
    this.states = states;
    this.edges = edges;
    this.budget = budget;
    for (int thread = 0; isFair && thread < states.threads(); thread++) {
      disabled.add(edges.complement(edges.sources(movesOf(thread), edges.all())));
    }
  }

  /** The caller must not change the result. */
  BitSet of(Formula formula) {
    BitSet label = memo.get(formula);
    if (label == null) {
      label = compute(formula);
      memo.put(formula, label);
    }
    return label;
  }

  private BitSet compute(Formula formula) {
    if (formula instanceof Formula.Atom atom) {
      return satisfying(atom.condition());
    } else if (formula instanceof Formula.And and) {
      BitSet label = edges.all();
      and.parts().forEach(part -> label.and(of(part)));
      return label;
    } else if (formula instanceof Formula.Or or) {
      BitSet label = new BitSet();
      or.parts().forEach(part -> label.or(of(part)));
      return label;
    } else if (formula instanceof Formula.Next next) {
      return next.quantifier() == Formula.Quantifier.E
          ? someNext(next.movers(), of(next.body()))
          : edges.complement(someNext(next.movers(), edges.complement(of(next.body()))));
    }
    Formula.Until until = (Formula.Until) formula;
    if (until.quantifier() == Formula.Quantifier.E) {
      return someUntil(until.weak(), of(until.hold()), of(until.goal()));
    }
    BitSet pending = edges.complement(of(until.goal()));
    BitSet violated = (BitSet) pending.clone();
    violated.andNot(of(until.hold()));
    return edges.complement(
        withFaults.reaching(pending, someUntil(!until.weak(), pending, violated)));
  }

  private BitSet satisfying(Expr condition) {
    if (condition instanceof Expr.Constant constant) {
      return constant.value() == 0 ? new BitSet() : edges.all();
    }
    BitSet label = new BitSet(states.size());
    for (int state = 0; state < states.size(); state++) {
      budget.tick();
      if (Evaluator.holds(condition, states.view(state, 0))) {
        label.set(state);
      }
    }
    return label;
  }

  private BitSet someNext(Formula.Movers movers, BitSet body) {
    Edges.Filter steps = (mover, isStep) -> isStep && states.actor(mover).isAmong(movers);
    return edges.reaching(Edges.Filter.SILENT, edges.all(), edges.sources(steps, body));
  }

  private BitSet someUntil(boolean weak, BitSet hold, BitSet goal) {
    BitSet label = edges.reaching(hold, goal);
    if (weak) {
      label.or(someAlways(hold));
    }
    return label;
  }

  /**
   * Emerson and Lei's fixpoint: the largest part of the set in which each state can, for each
   * thread, get to where that thread is disabled or moves without leaving the part.
   */
  private BitSet someAlways(BitSet hold) {
    BitSet part = hold;
    BitSet before;
    do {
      before = part;
      part = edges.staying(part);
      for (int thread = 0; thread < disabled.size(); thread++) {
        BitSet served = edges.sources(movesOf(thread), part);
        served.or(disabled.get(thread));
        served.and(part);
        part = edges.reaching(part, served);
      }
    } while (!part.equals(before));
    return part;
  }

  private static Edges.Filter movesOf(int thread) {
    return (mover, isStep) -> mover == thread;
  }
}
