package dev.synth.processor.induction.bdd;

import dev.synth.processor.model.logic.Operator;
import java.util.Arrays;

/** Two's complement arithmetic on words: arrays of diagrams, the lowest bit first. */
final class Words {
  /** An operation whose diagram would be too large. */
  static final class NotLinear extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotLinear() {
      super(null, null, false, false);
    }
  }

  /** The most varying bits in a factor, or bits in a divisor, that circuits are built for. */
  private static final int MOST_BITS = 10;

  private final Diagrams logic;

  Words(Diagrams logic) {
    this.logic = logic;
  }

  static int[] constant(long value, int width) {
    int[] word = new int[width];
    Arrays.setAll(word, bit -> (value >> bit & 1) == 0 ? Diagrams.FALSE : Diagrams.TRUE);
    return word;
  }

  /** The lowest bits of a word, extended to a width. */
  static int[] resize(int[] word, int bits, boolean signed, int width) {
    int kept = Math.min(bits, word.length);
    int[] resized = new int[width];
    Arrays.setAll(
        resized, bit -> bit < kept ? word[bit] : signed ? word[kept - 1] : Diagrams.FALSE);
    return resized;
  }

  int[] choose(int condition, int[] then, int[] otherwise) {
    int[] word = new int[then.length];
    Arrays.setAll(word, bit -> logic.choose(condition, then[bit], otherwise[bit]));
    return word;
  }

  /** Most bits of a narrow value only extend its sign. */
  private static boolean repeats(int[] a, int[] b, int bit) {
    return bit > 0 && a[bit] == a[bit - 1] && b[bit] == b[bit - 1];
  }

  int equal(int[] a, int[] b) {
    int equal = Diagrams.TRUE;
    for (int bit = 0; bit < a.length; bit++) {
      equal = repeats(a, b, bit) ? equal : logic.and(logic.same(a[bit], b[bit]), equal);
    }
    return equal;
  }

  int less(int[] a, int[] b, boolean signed) {
    int less = Diagrams.FALSE;
    for (int bit = 0; bit < a.length; bit++) {
      boolean isSign = signed && bit == a.length - 1;
      if (isSign || !repeats(a, b, bit)) {
        less = logic.choose(logic.same(a[bit], b[bit]), less, isSign ? a[bit] : b[bit]);
      }
    }
    return less;
  }

  /** Java's result for operands of one width; a shift's distance may have another. */
  int[] apply(Operator operator, int[] a, int[] b) {
    int[] word = new int[a.length];
    switch (operator) {
      case PLUS -> word = add(a, b, Diagrams.FALSE);
      case MINUS -> word = subtract(a, b);
      case TIMES -> word = varying(a) < varying(b) ? multiply(b, a) : multiply(a, b);
      case DIVIDE, REMAINDER -> word = divide(a, b, operator == Operator.DIVIDE);
      case BIT_AND -> Arrays.setAll(word, bit -> logic.and(a[bit], b[bit]));
      case BIT_OR -> Arrays.setAll(word, bit -> logic.or(a[bit], b[bit]));
      case XOR -> Arrays.setAll(word, bit -> logic.xor(a[bit], b[bit]));
      default -> word = shift(operator, a, b);
    }
    return word;
  }

  private int[] add(int[] a, int[] b, int carryIn) {
    int[] sum = new int[a.length];
    int carry = carryIn;
    for (int bit = 0; bit < a.length; bit++) {
      // The same bits twice give the same carry twice.
      if (repeats(a, b, bit) && repeats(a, b, bit - 1)) {
        sum[bit] = sum[bit - 1];
        continue;
      }
      int differ = logic.xor(a[bit], b[bit]);
      sum[bit] = logic.xor(differ, carry);
      carry = logic.choose(differ, carry, a[bit]);
    }
    return sum;
  }

  private int[] subtract(int[] a, int[] b) {
    return add(a, Arrays.stream(b).map(logic::not).toArray(), Diagrams.TRUE);
  }

  private int[] negateIf(int condition, int[] word) {
    return choose(condition, subtract(constant(0, word.length), word), word);
  }

  private static long varying(int[] word) {
    return Arrays.stream(word)
        .filter(bit -> bit != Diagrams.TRUE && bit != Diagrams.FALSE)
        .distinct()
        .count();
  }

  /** Whether a word is small, or a small constant or its negative. */
  private boolean isNarrow(int[] word) {
    int[] size = varying(word) == 0 ? negateIf(word[word.length - 1], word) : word;
    return Arrays.stream(size, MOST_BITS, size.length).allMatch(bit -> bit == Diagrams.FALSE);
  }

  private int[] multiply(int[] a, int[] b) {
    if (varying(a) > 0 && !(isNarrow(b) && (varying(b) == 0 || isNarrow(a)))) {
      throw new NotLinear();
    }
    int negative = b[b.length - 1];
    int[] size = negateIf(negative, b);
    int[] zero = constant(0, a.length);
    int[] product = zero;
    for (int bit = 0; bit < b.length; bit++) {
      product =
          add(product, choose(size[bit], shifted(a, bit, Diagrams.FALSE), zero), Diagrams.FALSE);
    }
    return negateIf(negative, product);
  }

  private int[] divide(int[] a, int[] b, boolean wantsQuotient) {
    if (!isNarrow(b) || (varying(b) > 0 && !isNarrow(a))) {
      throw new NotLinear();
    }
    int sign = a.length - 1;
    int[] dividend = negateIf(a[sign], a);
    int[] divisor = Arrays.copyOf(negateIf(b[sign], b), MOST_BITS + 1);
    int[] quotient = new int[a.length];
    int[] rest = constant(0, divisor.length);
    for (int bit = sign; bit >= 0; bit--) {
      rest = shifted(rest, 1, dividend[bit]);
      quotient[bit] = logic.not(less(rest, divisor, false));
      rest = choose(quotient[bit], subtract(rest, divisor), rest);
    }
    int[] result =
        wantsQuotient
            ? negateIf(logic.xor(a[sign], b[sign]), quotient)
            : negateIf(a[sign], resize(rest, rest.length, false, a.length));
    int[] zero = constant(0, a.length);
    return choose(equal(b, zero), zero, result);
  }

  private int[] shift(Operator operator, int[] a, int[] distance) {
    int fill = operator == Operator.SHIFT_RIGHT ? a[a.length - 1] : Diagrams.FALSE;
    int[] word = a;
    for (int bit = 0; 1 << bit < a.length; bit++) {
      int by = operator == Operator.SHIFT_LEFT ? 1 << bit : -(1 << bit);
      word = choose(distance[bit], shifted(word, by, fill), word);
    }
    return word;
  }

  private static int[] shifted(int[] word, int by, int fill) {
    int[] result = new int[word.length];
    Arrays.setAll(result, bit -> bit - by >= 0 && bit - by < word.length ? word[bit - by] : fill);
    return result;
  }
}
