package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Requirement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects the left sides of a spec's implications as its quantifiers expand. */
final class Premises {
  private record Instances(Syntax premise, List<Expr> conditions) {}

  private final Map<Integer, Instances> byArrow = new TreeMap<>();

  void add(Syntax implication, Value premise, Scope scope) {
    if (!scope.dead() && scope.polarity() == Scope.Polarity.POSITIVE) {
      byArrow
          .computeIfAbsent(
              implication.token().start(),
              arrow -> new Instances(implication.first(), new ArrayList<>()))
          .conditions()
          .add(premise.holds());
    }
  }

  /** Those that are not constant, in source order. */
  List<Requirement.Premise> list(Source source) {
    List<Requirement.Premise> premises = new ArrayList<>();
    for (Instances instances : byArrow.values()) {
      Expr occurs = Exprs.any(instances.conditions());
      if (!(occurs instanceof Expr.Constant)) {
        String text = source.oneLine(instances.premise().start(), instances.premise().end());
        premises.add(new Requirement.Premise(text, occurs));
      }
    }
    return List.copyOf(premises);
  }
}
