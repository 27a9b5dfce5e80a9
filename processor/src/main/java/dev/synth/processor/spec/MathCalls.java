package dev.synth.processor.spec;

import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Type;
import java.util.List;

/** The methods of {@link Math} that a spec can call. */
final class MathCalls {
  private static final List<String> NAMES = List.of("min", "max", "abs", "floorDiv", "floorMod");
  private static final Expr ZERO = Exprs.integer(0);

  private MathCalls() {}

  static Value call(Syntax node, List<Value> arguments) {
    String name = node.text();
    if (!NAMES.contains(name)) {
      throw node.error("a spec cannot call Math." + name + Spelling.suggest(name, NAMES));
    }
    int arity = name.equals("abs") ? 1 : 2;
    if (arguments.size() != arity || !arguments.stream().allMatch(v -> v.type().isIntegral())) {
      throw node.error("Math." + name + " takes " + (arity == 1 ? "one number" : "two numbers"));
    }
    Value last = arguments.get(arity - 1);
    Type type = Operator.PLUS.resultType(arguments.get(0).type(), last.type());
    Expr a = Exprs.cast(type, arguments.get(0).expr());
    Expr b = Exprs.cast(type, last.expr());
    Expr result =
        switch (name) {
          case "min" -> Exprs.conditional(Exprs.binary(Operator.AT_MOST, a, b), a, b);
          case "max" -> Exprs.conditional(Exprs.binary(Operator.AT_LEAST, a, b), a, b);
          case "abs" -> Exprs.conditional(isNegative(a), Exprs.binary(Operator.MINUS, ZERO, a), a);
          case "floorDiv" -> floor(a, b, Exprs.binary(Operator.DIVIDE, a, b), Exprs.integer(-1));
          default ->
              Exprs.cast(
                  Operator.PLUS.resultType(last.type(), Type.INT),
                  floor(a, b, Exprs.binary(Operator.REMAINDER, a, b), b));
        };
    Value value = Value.from(result, arguments);
    return name.startsWith("floor") ? value.provided(Arithmetic.isNonZero(last)) : value;
  }

  /** Corrects a result of truncating division where the quotient is negative and inexact. */
  private static Expr floor(Expr a, Expr b, Expr truncated, Expr correction) {
    Expr remainder = Exprs.binary(Operator.REMAINDER, a, b);
    Expr roundedUp =
        b instanceof Expr.Constant divisor && divisor.value() > 0
            ? isNegative(remainder)
            : Exprs.and(
                Exprs.binary(Operator.NOT_EQUAL, remainder, ZERO),
                Exprs.binary(Operator.NOT_EQUAL, isNegative(a), isNegative(b)));
    return Exprs.conditional(
        roundedUp, Exprs.binary(Operator.PLUS, truncated, correction), truncated);
  }

  private static Expr isNegative(Expr number) {
    return Exprs.binary(Operator.LESS, number, ZERO);
  }
}
