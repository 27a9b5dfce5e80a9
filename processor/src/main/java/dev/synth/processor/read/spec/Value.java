package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * A resolved term.
 *
 * @param defined that Java would compute it without throwing
 */
record Value(Expr expr, Expr defined) {
  static Value of(Expr expr) {
    return new Value(expr, Exprs.TRUE);
  }

  /** A term computed from operands that are all evaluated. */
  static Value from(Expr expr, List<Value> operands) {
    List<Expr> conditions = new ArrayList<>();
    for (Value operand : operands) {
      conditions.add(operand.defined);
    }
    return new Value(expr, Exprs.all(conditions));
  }

  /** The parts joined by {@code &&} or {@code ||}, as a balanced tree that short-circuits. */
  static Value join(boolean all, List<Value> parts) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? of(Exprs.truth(all)) : parts.get(0);
    }
    int half = (parts.size() + 1) / 2;
    Value left = join(all, parts.subList(0, half));
    Value right = join(all, parts.subList(half, parts.size()));
    Expr skipsRight = all ? Exprs.not(left.expr) : left.expr;
    return left.with(Exprs.binary(all ? Operator.AND : Operator.OR, left.expr, right.expr))
        .provided(Exprs.or(skipsRight, right.defined));
  }

  Type type() {
    return expr.type();
  }

  /** Another term that is defined whenever this one is. */
  Value with(Expr other) {
    return new Value(other, defined);
  }

  Value provided(Expr condition) {
    return new Value(expr, Exprs.and(defined, condition));
  }

  Value not() {
    return with(Exprs.not(expr));
  }

  /** That this condition is defined and true. */
  Expr holds() {
    return Exprs.and(defined, expr);
  }

  boolean isConstant() {
    return expr instanceof Expr.Constant && defined instanceof Expr.Constant;
  }

  /** The values that it can have, as far as a declaration tells. */
  Domain possible() {
    if (expr instanceof Expr.Read read) {
      return read.variable().domain();
    }
    return expr instanceof Expr.Element element ? element.array().domain() : type().domain();
  }
}
