package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/**
 * The paper's alpha and beta rules, given which atoms hold: the ways to make formulas true now,
 * each as the set of until and next formulas that it leaves to the successors.
 */
final class Expansion {
  private static final List<BitSet> HOLDS = List.of(new BitSet());

  private final Closure closure;
  private final BitSet trueAtoms;
  private final Budget budget;
  private final IdentityHashMap<Formula, List<BitSet>> memo = new IdentityHashMap<>();

  Expansion(Closure closure, BitSet trueAtoms, Budget budget) {
    this.closure = closure;
    this.trueAtoms = trueAtoms;
    this.budget = budget;
  }

  /** The least demanding ways, in a fixed order. */
  List<BitSet> ways(BitSet label) {
    List<BitSet> ways = new ArrayList<>(all(label.stream().mapToObj(closure::get).toList()));
    ways.sort(
        Comparator.comparingInt(BitSet::cardinality)
            .thenComparing((a, b) -> Arrays.compare(a.stream().toArray(), b.stream().toArray())));
    return ways;
  }

  private List<BitSet> ways(Formula formula) {
    List<BitSet> ways = memo.get(formula);
    if (ways == null) {
      ways = expand(formula);
      memo.put(formula, ways);
    }
    return ways;
  }

  private List<BitSet> expand(Formula formula) {
    if (formula instanceof Formula.Atom) {
      return trueAtoms.get(closure.number(formula)) ? HOLDS : List.of();
    } else if (formula instanceof Formula.And and) {
      return all(and.parts());
    }
    List<BitSet> ways = new ArrayList<>();
    BitSet itself = new BitSet();
    itself.set(closure.number(formula));
    if (formula instanceof Formula.Or or) {
      or.parts().forEach(part -> ways(part).forEach(way -> offer(ways, way)));
    } else if (formula instanceof Formula.Until until) {
      ways.addAll(ways(until.goal()));
      both(ways(until.hold()), List.of(itself)).forEach(way -> offer(ways, way));
    } else {
      ways.add(itself);
    }
    return ways;
  }

  private List<BitSet> all(List<Formula> parts) {
    List<BitSet> ways = HOLDS;
    for (Formula part : parts) {
      ways = ways.isEmpty() ? ways : both(ways, ways(part));
    }
    return ways;
  }

  private List<BitSet> both(List<BitSet> left, List<BitSet> right) {
    List<BitSet> ways = new ArrayList<>();
    for (BitSet a : left) {
      for (BitSet b : right) {
        BitSet union = (BitSet) a.clone();
        union.or(b);
        offer(ways, union);
      }
    }
    return ways;
  }

  private void offer(List<BitSet> ways, BitSet way) {
    budget.states(ways.size());
    if (ways.stream().noneMatch(other -> isSubset(other, way))) {
      ways.removeIf(other -> isSubset(way, other));
      ways.add(way);
    }
  }

  private static boolean isSubset(BitSet a, BitSet b) {
    for (int bit = a.nextSetBit(0); bit >= 0; bit = a.nextSetBit(bit + 1)) {
      if (!b.get(bit)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether what a way leaves to the successors holds if the state never changes again.
   *
   * @param loops whether any of the given threads steps in place
   */
  boolean holdsAtRest(BitSet way, Predicate<Formula.Movers> loops) {
    return way.stream()
        .mapToObj(closure::get)
        .allMatch(
            formula ->
                formula instanceof Formula.Until until
                    ? until.weak()
                    : holdsAtRest(formula, loops));
  }

  private boolean holdsAtRest(Formula formula, Predicate<Formula.Movers> loops) {
    budget.tick();
    if (formula instanceof Formula.Next next) {
      return loops.test(next.movers())
          ? holdsAtRest(next.body(), loops)
          : next.quantifier() == Formula.Quantifier.A;
    } else if (formula instanceof Formula.Until until) {
      return holdsAtRest(until.goal(), loops) || (until.weak() && holdsAtRest(until.hold(), loops));
    } else if (formula instanceof Formula.And and) {
      return and.parts().stream().allMatch(part -> holdsAtRest(part, loops));
    } else if (formula instanceof Formula.Or or) {
      return or.parts().stream().anyMatch(part -> holdsAtRest(part, loops));
    }
    return trueAtoms.get(closure.number(formula));
  }
}
