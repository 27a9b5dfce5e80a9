package dev.synth.processor.write.codegen;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.regions.Generalisation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts of the specs that speak of every single state, in a form that is short as code. */
final class Invariants {
  private static final int MOST_WRITTEN_OUT = 4;
  private static final int MOST_NODES = 1_000;

  /**
   * A condition that must hold for each value of {@link Expr.Self} from 0 up to a count.
   *
   * @param spec the text that it is part of
   */
  record Invariant(String spec, Expr condition, int count) {}

  private Invariants() {}

  static List<Invariant> of(List<Requirement> specs) {
    List<Invariant> invariants = new ArrayList<>();
    for (Requirement spec : specs) {
      List<Expr> clauses = new ArrayList<>();
      collect(spec.formula(), false, clauses);
      fold(spec.text(), clauses, invariants);
    }
    return invariants;
  }

  private static void collect(Formula formula, boolean isAlways, List<Expr> clauses) {
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> collect(part, isAlways, clauses));
    } else if (formula instanceof Formula.Until until && until.isAlways()) {
      collect(until.hold(), true, clauses);
    } else if (isAlways && formula instanceof Formula.Atom atom) {
      clauses.addAll(Exprs.conjuncts(atom.condition()));
    }
  }

  /** Turns what a {@code forall} expanded to back into loops. */
  private static void fold(String spec, List<Expr> clauses, List<Invariant> invariants) {
    List<Expr> singles = new ArrayList<>();
    Map<String, List<Expr>> byShape = new LinkedHashMap<>();
    for (Expr clause : clauses) {
      if (clauses.size() > MOST_WRITTEN_OUT && Subterms.sizeUpTo(clause, MOST_NODES) < MOST_NODES) {
        byShape.computeIfAbsent(Generalisation.shape(clause), key -> new ArrayList<>()).add(clause);
      } else {
        singles.add(clause);
      }
    }
    for (List<Expr> alike : byShape.values()) {
      if (alike.size() > MOST_WRITTEN_OUT) {
        Expr general = Generalisation.of(alike, new Expr.Self("me", alike.size()));
        invariants.add(new Invariant(spec, general, alike.size()));
      } else {
        singles.addAll(alike);
      }
    }
    if (!singles.isEmpty()) {
      invariants.add(new Invariant(spec, Exprs.all(singles), 1));
    }
  }
}
