package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/** The subformulas of a specification, numbered, so that a set of them is a bit set. */
final class Closure {
  private final List<Formula> formulas = new ArrayList<>();
  private final IdentityHashMap<Formula, Integer> numbers = new IdentityHashMap<>();
  private final BitSet roots = new BitSet();

  Closure(List<Formula> specs) {
    specs.forEach(spec -> roots.set(number(spec)));
    for (int next = 0; next < formulas.size(); next++) {
      Subterms.parts(formulas.get(next)).forEach(this::number);
    }
  }

  int number(Formula formula) {
    Integer known = numbers.putIfAbsent(formula, formulas.size());
    if (known != null) {
      return known;
    }
    formulas.add(formula);
    return formulas.size() - 1;
  }

  Formula get(int number) {
    return formulas.get(number);
  }

  int size() {
    return formulas.size();
  }

  BitSet roots() {
    return roots;
  }

  /** Whether one path is enough for a temporal formula. */
  boolean isExistential(int number) {
    return Formula.isExistential(get(number));
  }
}
