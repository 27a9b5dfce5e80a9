package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Subterms;
import java.util.BitSet;
import java.util.List;

/** The subformulas of a specification, numbered, so that a set of them is a bit set. */
final class Closure {
  private final Numbering<Formula> formulas = Numbering.byIdentity();
  private final BitSet roots = new BitSet();

  Closure(List<Formula> specs) {
    specs.forEach(spec -> roots.set(number(spec)));
    for (int next = 0; next < formulas.size(); next++) {
      Subterms.parts(formulas.get(next)).forEach(this::number);
    }
  }

  int number(Formula formula) {
    return formulas.number(formula);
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
