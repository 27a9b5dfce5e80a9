package dev.synth.processor.model.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExprTest {
  private static final Variable X = variable(0, "x", Type.INT, new Domain(-3, 40));
  private static final Variable Y = variable(1, "y", Type.LONG, new Domain(1, 5));
  private static final Expr READ_X = new Expr.Read(X);
  private static final List<Operator> ON_NUMBERS =
      List.of(Operator.values()).subList(Operator.BIT_OR.ordinal(), Operator.values().length);

  private record At(long x, long y) implements Valuation {
    @Override
    public long read(Variable variable, long index) {
      return variable.equals(X) ? x : y;
    }

    @Override
    public long localOf(Variable local, long thread) {
      throw new AssertionError();
    }

    @Override
    public int self() {
      throw new AssertionError();
    }

    @Override
    public int count(Region region) {
      throw new AssertionError();
    }

    @Override
    public boolean isAt(Region region, long thread) {
      throw new AssertionError();
    }
  }

  private static Variable variable(int id, String name, Type type, Domain domain) {
    return new Variable(id, name, type, domain, Variable.SCALAR, null);
  }

  private static Expr number(Random random, int depth) {
    if (depth == 0) {
      return List.of(
              READ_X,
              new Expr.Read(Y),
              Exprs.integer(random.nextInt(9) - 3),
              Exprs.integer(Integer.MAX_VALUE),
              Exprs.constant(Type.LONG, Long.MIN_VALUE))
          .get(random.nextInt(5));
    }
    Expr left = number(random, depth - 1);
    Operator operator = ON_NUMBERS.get(random.nextInt(ON_NUMBERS.size()));
    Expr term = Exprs.binary(operator, left, number(random, random.nextInt(depth)));
    if (operator.isComparison()) {
      return Exprs.conditional(term, left, Exprs.integer(1));
    }
    return random.nextInt(5) == 0 ? Exprs.cast(Type.Primitive.BYTE, term) : term;
  }

  @Test
  void boundsHoldEveryValue() {
    Random random = new Random(1);
    for (int round = 0; round < 3_000; round++) {
      Expr term = number(random, 3);
      Domain bounds = new Bounds().of(term);
      At state = new At(random.nextInt(-3, 41), random.nextInt(1, 6));

      assertThat(Evaluator.value(term, state))
          .as(() -> Notation.show(term) + " at " + state)
          .isBetween(bounds.min(), bounds.max());
    }
  }

  @Test
  void boundsDecideWhatARangeSettles() {
    Expr open = Exprs.binary(Operator.LESS, READ_X, Exprs.integer(40));

    assertThat(new Bounds().decide(Exprs.within(READ_X, new Domain(-3, 40)))).isEqualTo(Exprs.TRUE);
    assertThat(new Bounds().decide(open)).isSameAs(open);
  }

  @Test
  void arithmeticIsJavasButTotal() {
    int min = Integer.MIN_VALUE;

    assertThat(Operator.DIVIDE.apply(min, -1, Type.INT)).isEqualTo(min);
    assertThat(Operator.REMAINDER.apply(-7, 2, Type.INT)).isEqualTo(-1);
    assertThat(Operator.SHIFT_LEFT.apply(1, 33, Type.INT)).isEqualTo(2);
    assertThat(Operator.SHIFT_LEFT.apply(1, 33, Type.LONG)).isEqualTo(1L << 33);
    assertThat(Operator.UNSIGNED_SHIFT_RIGHT.apply(-1, 28, Type.INT)).isEqualTo(15);
    assertThat(Operator.DIVIDE.apply(7, 0, Type.INT)).isZero();
  }

  @Test
  void mathTermsAgreeWithMath() {
    for (int x = -7; x <= 7; x++) {
      for (int y : new int[] {-3, -1, 2, 5}) {
        At state = new At(x, y);
        Expr other = Exprs.integer(y);

        assertThat(Evaluator.value(MathFunction.FLOOR_MOD.apply(READ_X, other), state))
            .isEqualTo(Math.floorMod(x, y));
        assertThat(Evaluator.value(MathFunction.FLOOR_DIV.apply(READ_X, other), state))
            .isEqualTo(Math.floorDiv(x, y));
        assertThat(Evaluator.value(MathFunction.ABS.apply(READ_X, READ_X), state))
            .isEqualTo(Math.abs(x));
      }
    }
  }

  @Test
  void aTermThatSharesItsPartsIsWorkedOutOnceAndNotShown() {
    Expr term = new Expr.Read(Y);
    for (int i = 0; i < 60; i++) {
      term = Exprs.binary(Operator.PLUS, term, term);
    }

    assertThat(Evaluator.value(term, new At(0, 1))).isEqualTo(1L << 60);
    assertThat(Notation.show(term)).isEqualTo("(too long to show)");
  }

  @Test
  void notationBracketsOnlyWhatItMust() {
    Expr less = Exprs.binary(Operator.MINUS, READ_X, Exprs.integer(1));
    Expr term = Exprs.binary(Operator.MINUS, less, less);

    assertThat(Notation.show(Exprs.not(Exprs.binary(Operator.LESS, term, READ_X))))
        .isEqualTo("x - 1 - (x - 1) >= x");
  }

  @Test
  void aCharIsShownInQuotesUnlessItWouldNeedAnEscape() {
    assertThat(
            "a<'\\\né"
                .chars()
                .mapToObj(unit -> Notation.show(Exprs.constant(Type.Primitive.CHAR, unit))))
        .containsExactly("'a'", "'<'", "39", "92", "10", "233");
  }
}
