package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.program.Tuples;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Numbers sets of formulas and their expansions, and remembers which state gives which. */
final class Labels {
  /** The expansion of a label that is inconsistent with the state. */
  static final int NONE = 0;

  private final Closure closure;
  private final StateSpace space;
  private final Budget budget;
  private final Numbering<BitSet> labels = Numbering.byEquality();
  private final Numbering<BitSet> truths = Numbering.byEquality();
  private final Numbering<List<BitSet>> expansions = Numbering.byEquality();
  private final Ints truthOfState = new Ints();
  private final Tuples expanded = new Tuples(2);
  private final Ints expansionOf = new Ints();
  private final Map<BitSet, int[]> passedOn = new HashMap<>();

  Labels(Closure closure, StateSpace space, Budget budget) {
    this.closure = closure;
    this.space = space;
    this.budget = budget;
    expansions.number(List.of());
  }

  int root() {
    return labels.number(closure.roots());
  }

  int with(int label, Formula formula) {
    BitSet more = (BitSet) labels.get(label).clone();
    more.set(closure.number(formula));
    return labels.number(more);
  }

  /** The number of the list of ways in which a label can hold in a state. */
  int expand(int state, int label) {
    int pair = expanded.intern(truth(state), label);
    if (pair == expansionOf.size()) {
      expansionOf.add(expansions.number(rules(state).ways(labels.get(label))));
    }
    return expansionOf.get(pair);
  }

  List<BitSet> ways(int expansion) {
    return expansions.get(expansion);
  }

  Expansion rules(int state) {
    return new Expansion(closure, truths.get(truth(state)), budget);
  }

  /** The labels that a way's universal formulas give: after each thread's step, then silently. */
  int[] universal(BitSet way) {
    return passedOn.computeIfAbsent(
        way,
        key ->
            IntStream.rangeClosed(0, space.actors().size())
                .map(thread -> labels.number(universal(way, thread)))
                .toArray());
  }

  private BitSet universal(BitSet way, int thread) {
    BitSet label = new BitSet();
    for (int number : way.stream().filter(each -> !closure.isExistential(each)).toArray()) {
      if (thread == space.actors().size() || !(closure.get(number) instanceof Formula.Next next)) {
        label.set(number);
      } else if (space.actors().get(thread).isAmong(next.movers())) {
        label.set(closure.number(next.body()));
      }
    }
    return label;
  }

  private int truth(int state) {
    while (truthOfState.size() <= state) {
      truthOfState.add(-1);
    }
    if (truthOfState.get(state) < 0) {
      Evaluator evaluator = new Evaluator(space.view(state, 0));
      BitSet truth = new BitSet();
      for (int number = 0; number < closure.size(); number++) {
        if (closure.get(number) instanceof Formula.Atom atom && evaluator.holds(atom.condition())) {
          truth.set(number);
        }
      }
      truthOfState.set(state, truths.number(truth));
    }
    return truthOfState.get(state);
  }
}
