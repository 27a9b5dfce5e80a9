package dev.synth.processor.source;

import dev.synth.processor.flow.Term;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Type;

/** Which way a condition can go as far as javac knows, which drops the code of the other way. */
final class Outcomes {
  private Outcomes() {}

  static Term literal(boolean value) {
    return new Term.Literal(new Expr.Constant(Type.BOOLEAN, value ? 1 : 0, null));
  }

  static Term not(Term condition) {
    return condition instanceof Term.Literal
        ? literal(can(condition, false))
        : new Term.Not(condition);
  }

  /** {@code left && right} or {@code left || right}, without an operand that has no code. */
  static Term shortCircuit(Operator operator, Term left, Term right) {
    if (!can(left, operator == Operator.AND)) {
      return left;
    }
    return left instanceof Term.Literal ? right : new Term.Binary(operator, left, right);
  }

  static boolean can(Term condition, boolean outcome) {
    if (condition instanceof Term.Literal literal) {
      return (literal.value().value() != 0) == outcome;
    } else if (condition instanceof Term.Not not) {
      return can(not.operand(), !outcome);
    } else if (condition instanceof Term.Conditional choice) {
      return (can(choice.condition(), true) && can(choice.then(), outcome))
          || (can(choice.condition(), false) && can(choice.otherwise(), outcome));
    } else if (condition instanceof Term.Binary binary
        && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)) {
      // The left operand can lead to the right one, or shortCircuit would have dropped that.
      boolean decisive = binary.operator() == Operator.OR;
      return can(binary.right(), outcome) || (outcome == decisive && can(binary.left(), outcome));
    }
    return true;
  }
}
