package dev.synth.processor.tableau.check;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A top-level conjunct of a spec.
 *
 * @param isAlways whether it is {@code AG body}, so that the body must hold in every state, even
 *     after faults; otherwise it is the body, and speaks of the initial states
 */
record Conjunct(Requirement spec, Formula body, boolean isAlways) {
  static List<Conjunct> of(List<Requirement> specs) {
    List<Conjunct> found = new ArrayList<>();
    Set<Formula> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    specs.forEach(spec -> collect(spec, spec.formula(), seen, found));
    return found;
  }

  private static void collect(
      Requirement spec, Formula formula, Set<Formula> seen, List<Conjunct> found) {
    if (!seen.add(formula)) {
      return;
    }
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> collect(spec, part, seen, found));
    } else if (formula instanceof Formula.Until until && until.isAlways()) {
      found.add(new Conjunct(spec, until.hold(), true));
    } else {
      found.add(new Conjunct(spec, formula, false));
    }
  }

  /** Whether each state can be checked on its own, as soon as it is found. */
  boolean isInvariant() {
    return isAlways && body instanceof Formula.Atom;
  }

  String failure() {
    return "the spec " + spec.text() + " fails";
  }
}
