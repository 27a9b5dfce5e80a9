package dev.synth.processor.model.logic;

/** The methods of {@link Math} that specs and steps can call, as terms. */
public final class MathTerms {
  private static final Expr ZERO = Exprs.integer(0);

  private MathTerms() {}

  public static Expr min(Expr a, Expr b) {
    return promoted(a, b, Exprs.conditional(Exprs.binary(Operator.AT_MOST, a, b), a, b));
  }

  public static Expr max(Expr a, Expr b) {
    return promoted(a, b, Exprs.conditional(Exprs.binary(Operator.AT_LEAST, a, b), a, b));
  }

  public static Expr abs(Expr a) {
    return Exprs.conditional(isNegative(a), Exprs.binary(Operator.MINUS, ZERO, a), a);
  }

  public static Expr floorDiv(Expr a, Expr b) {
    return floor(a, b, Exprs.binary(Operator.DIVIDE, a, b), Exprs.integer(-1));
  }

  public static Expr floorMod(Expr a, Expr b) {
    return promoted(b, b, floor(a, b, Exprs.binary(Operator.REMAINDER, a, b), b));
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
