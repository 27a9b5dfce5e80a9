package dev.synth.processor.model.logic;

import java.util.Arrays;
import java.util.Optional;

/** The methods of {@link Math} that specs and steps can call, as terms. */
public enum MathFunction {
  MIN("min"),
  MAX("max"),
  ABS("abs"),
  FLOOR_DIV("floorDiv"),
  FLOOR_MOD("floorMod");

  private static final Expr ZERO = Exprs.integer(0);

  private final String methodName;

  MathFunction(String methodName) {
    this.methodName = methodName;
  }

  public static Optional<MathFunction> named(String name) {
    return Arrays.stream(values()).filter(each -> each.methodName.equals(name)).findFirst();
  }

  public String methodName() {
    return methodName;
  }

  /** Whether it throws if its last argument is zero. */
  public boolean isDivision() {
    return this == FLOOR_DIV || this == FLOOR_MOD;
  }

  /** The result for its first and its last argument, which for {@code abs} are the same. */
  public Expr apply(Expr a, Expr b) {
    return switch (this) {
      case MIN -> promoted(a, b, Exprs.conditional(Exprs.binary(Operator.AT_MOST, a, b), a, b));
      case MAX -> promoted(a, b, Exprs.conditional(Exprs.binary(Operator.AT_LEAST, a, b), a, b));
      case ABS -> Exprs.conditional(isNegative(a), Exprs.binary(Operator.MINUS, ZERO, a), a);
      case FLOOR_DIV -> floor(a, b, Exprs.binary(Operator.DIVIDE, a, b), Exprs.integer(-1));
      case FLOOR_MOD -> promoted(b, b, floor(a, b, Exprs.binary(Operator.REMAINDER, a, b), b));
    };
  }

  private static Expr promoted(Expr a, Expr b, Expr result) {
    return Exprs.cast(Operator.PLUS.resultType(a.type(), b.type()), result);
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
