package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import java.util.Map;

/** Evaluates terms over shared fields, whose values are given by name. */
final class Evaluation {
  private Evaluation() {}

  static boolean holds(Formula atom, Map<String, Long> state) {
    return of(((Formula.Atom) atom).condition(), state) != 0;
  }

  private static long of(Expr term, Map<String, Long> state) {
    if (term instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (term instanceof Expr.Binary binary) {
      return binary
          .operator()
          .apply(of(binary.left(), state), of(binary.right(), state), binary.type());
    }
    if (term instanceof Expr.Conditional choice) {
      return of(of(choice.condition(), state) != 0 ? choice.then() : choice.otherwise(), state);
    }
    if (term instanceof Expr.Not not) {
      return 1 - of(not.operand(), state);
    }
    if (term instanceof Expr.Cast cast) {
      return Exprs.narrow(cast.type(), of(cast.operand(), state));
    }
    String name =
        term instanceof Expr.Element element
            ? element.array().name() + of(element.index(), state)
            : Show.term(term);
    return state.getOrDefault(name, 0L);
  }
}
