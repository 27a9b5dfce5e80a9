package dev.synth.processor.read.source.bodies;

import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;

/** Which way a condition can go as far as javac knows, which drops the code of the other way. */
final class Outcomes {
  private static final int HOLDS = 1;
  private static final int FAILS = 2;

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
    return (outcomes(condition) & (outcome ? HOLDS : FAILS)) != 0;
  }

  private static int outcomes(Term condition) {
    if (condition instanceof Term.Literal literal) {
      return literal.value().value() != 0 ? HOLDS : FAILS;
    } else if (condition instanceof Term.Not not) {
      return choice(outcomes(not.operand()), FAILS, HOLDS);
    } else if (condition instanceof Term.Conditional it) {
      return choice(outcomes(it.condition()), outcomes(it.then()), outcomes(it.otherwise()));
    } else if (condition instanceof Term.Binary it && it.operator() == Operator.AND) {
      return choice(outcomes(it.left()), outcomes(it.right()), FAILS);
    } else if (condition instanceof Term.Binary it && it.operator() == Operator.OR) {
      return choice(outcomes(it.left()), HOLDS, outcomes(it.right()));
    }
    return HOLDS | FAILS;
  }

  private static int choice(int condition, int then, int otherwise) {
    return ((condition & HOLDS) == 0 ? 0 : then) | ((condition & FAILS) == 0 ? 0 : otherwise);
  }
}
