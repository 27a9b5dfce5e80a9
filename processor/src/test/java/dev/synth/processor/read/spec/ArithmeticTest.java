package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Formula;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Specs compute what Java computes, and hold neither way where Java throws. */
class ArithmeticTest {
  private static final int[] VALUES = {
    Integer.MIN_VALUE, -7, -2, -1, 0, 1, 2, 3, 33, 300, Integer.MAX_VALUE
  };
  private static final int[] A = {5, 0, -4};

  static Stream<Arguments> expressions() {
    return Stream.of(
        like("x + y * 2 - 1", (x, y) -> x + y * 2 - 1),
        like("x - y - 3", (x, y) -> x - y - 3),
        like("x / y * 2 % 5", (x, y) -> x / y * 2 % 5),
        like("x << y + 1 >> 2", (x, y) -> (x << (y + 1)) >> 2),
        like("x >>> y", (x, y) -> x >>> y),
        like("x | y ^ 6 & x", (x, y) -> x | (y ^ (6 & x))),
        like("-x + ~y * +x", (x, y) -> -x + ~y * x),
        like("(byte) x + (char) y - (short) -x", (x, y) -> (byte) x + (char) y - (short) -x),
        like("(int) ((long) x * y >> 32)", (x, y) -> (int) (((long) x * y) >> 32)),
        like("x < 0 ? 1 : y < 0 ? 2 : 3", (x, y) -> x < 0 ? 1 : y < 0 ? 2 : 3),
        like("x < y == y < 1 ? 1 : 0", (x, y) -> (x < y) == (y < 1) ? 1 : 0),
        like("x > 0 ^ y > 0 ? 1 : 0", (x, y) -> (x > 0) != (y > 0) ? 1 : 0),
        like("Math.min(x, y) + Math.abs(x)", (x, y) -> Math.min(x, y) + Math.abs(x)),
        like("java.lang.Math.max(x, y)", Math::max),
        like("Math.floorMod(x, y)", Math::floorMod),
        like("Math.floorDiv(x, y)", Math::floorDiv),
        like(
            "Math.floorMod(x, 3) + Math.floorDiv(y, 2)",
            (x, y) -> Math.floorMod(x, 3) + Math.floorDiv(y, 2)),
        like("a[x] + this.a[y] + a.length", (x, y) -> A[x] + A[y] + A.length),
        like("a[a[x]]", (x, y) -> A[A[x]]),
        like("y != 0 ? x / y : a[x]", (x, y) -> y != 0 ? x / y : A[x]),
        like(
            "y != 0 && x / y > 1 || a[x] > 0 ? 1 : 0",
            (x, y) -> (y != 0 && x / y > 1) || A[x] > 0 ? 1 : 0),
        like("y != 0 & x / y > 1 ? 1 : 0", (x, y) -> x / y > 1 ? 1 : 0),
        like("(y != 0 -> x % y == 0) ? 1 : 0", (x, y) -> y == 0 || x % y == 0 ? 1 : 0),
        like(
            "(exists i in 0..2: x / (y - i) > 0) ? 1 : 0",
            (x, y) -> x / y > 0 || x / (y - 1) > 0 || x / (y - 2) > 0 ? 1 : 0),
        like("inverse(x) + this.inverse(x / y)", (x, y) -> 12 / x + 12 / (x / y)));
  }

  private static Arguments like(String text, IntBinaryOperator java) {
    return Arguments.of(text, java);
  }

  @ParameterizedTest
  @MethodSource("expressions")
  void agreesWithJava(String text, IntBinaryOperator java) {
    Formula equal = new Sample().formula("initially(big == (" + text + "))");
    Formula negated = new Sample().formula("!initially(big == (" + text + "))");
    for (int x : VALUES) {
      for (int y : VALUES) {
        OptionalLong result = run(java, x, y);
        Map<String, Long> state =
            Map.of("x", (long) x, "y", (long) y, "big", result.orElse(0), "a0", 5L, "a2", -4L);
        assertThat(Evaluation.holds(equal, state))
            .as("x=%d y=%d", x, y)
            .isEqualTo(result.isPresent());
        assertThat(Evaluation.holds(negated, state)).as("x=%d y=%d", x, y).isFalse();
      }
    }
  }

  private static OptionalLong run(IntBinaryOperator java, int x, int y) {
    try {
      return OptionalLong.of(java.applyAsInt(x, y));
    } catch (ArithmeticException | ArrayIndexOutOfBoundsException undefined) {
      return OptionalLong.empty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0x1F == 31",
        "0XFFFF_FFFF == -1",
        "0b1_01 == 5",
        "017 == 15",
        "0_7 == 7",
        "0L == 0",
        "1_000 == 1000",
        "1L << 40 == 1099511627776l",
        "1 << 40 == 256",
        "-2147483648 == 1 << 31",
        "-9223372036854775808L == 1L << 63",
        "'a' == 97",
        "'\\n' == 10",
        "'\\'' == 39",
        "'\\u0041' == 65",
        "'\\101' == 65",
        "'é' == 233",
        "Integer.MAX_VALUE + 1 < 0",
        "N + Sample.N + this.N == 9",
        "READY.ordinal() == 1",
        "Mode.IDLE != BUSY",
        "width(b) == 31",
        "width(big) == 63",
        "Sample.width(phase) == 1",
        "width(Math.floorMod(big, 3)) == 31",
        "false -> false -> false",
        "!((false -> false) -> false)",
        "!(true || true -> false)",
        "!(false <-> false -> true)",
        "true || false && false",
        "forall i in 1..0: false",
        "!exists i in 1..0: true",
        "exists v in -2..N: v * v == 9",
        "forall v in 9223372036854775806L..9223372036854775807L: v > 0"
      })
  void foldsToTrue(String spec) {
    assertThat(new Sample().shown(spec)).isEqualTo("true");
  }
}
