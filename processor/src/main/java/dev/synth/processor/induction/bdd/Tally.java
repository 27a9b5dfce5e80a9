package dev.synth.processor.induction.bdd;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.LongToIntFunction;

/**
 * A sum of many one-bit cells and a constant, which is what a count of threads becomes when they
 * are told apart. Added up afresh for each question, it would take cubic time.
 */
final class Tally {
  private static final int FEWEST_CELLS = 4;
  private static final int MOST_PARTS = 1 << 14;
  private static final Domain BIT = new Domain(0, 1);

  /** How many times each level counts. */
  final Map<Integer, Long> weights = new TreeMap<>();

  long constant;
  private final Layout layout;
  private int parts;

  private Tally(Layout layout) {
    this.layout = layout;
  }

  /** One term less another; empty unless that is such a sum. */
  static Optional<Tally> of(Expr term, Expr less, Layout layout) {
    Tally tally = new Tally(layout);
    return tally.add(term, 1) && tally.add(less, -1) && tally.weights.size() >= FEWEST_CELLS
        ? Optional.of(tally)
        : Optional.empty();
  }

  /** So few parts, each so small, cannot overflow. */
  private boolean add(Expr term, int sign) {
    if (++parts > MOST_PARTS) {
      return false;
    } else if (term instanceof Expr.Constant number) {
      constant += sign * number.value();
      return number.value() == (short) number.value();
    } else if (term instanceof Expr.Binary sum
        && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)) {
      return add(sum.right(), sum.operator() == Operator.PLUS ? sign : -sign)
          && add(sum.left(), sign);
    } else if (term instanceof Expr.Cast cast && cast.type() == Type.LONG) {
      return add(cast.operand(), sign);
    } else if (term instanceof Expr.Read && layout.domain(term).equals(BIT)) {
      weights.merge(layout.levels(term)[0], (long) sign, Long::sum);
      return true;
    }
    return false;
  }

  /** The states in which it compares so with zero. */
  int compare(Operator operator, Diagrams logic) {
    return where(
        logic,
        (least, most) -> Long.signum(least) == Long.signum(most),
        sum -> operator.apply(sum, 0, Type.BOOLEAN) != 0 ? Diagrams.TRUE : Diagrams.FALSE);
  }

  /** The states that lie in the set for their own sum. */
  int where(Diagrams logic, LongToIntFunction bySum) {
    return where(logic, Long::equals, bySum);
  }

  /**
   * @param isSettled whether all sums from one to another give the same set
   */
  private int where(Diagrams logic, BiPredicate<Long, Long> isSettled, LongToIntFunction bySum) {
    int[] levels = weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    long[] each = weights.values().stream().mapToLong(Long::longValue).toArray();
    long[] least = new long[each.length + 1];
    long[] most = new long[each.length + 1];
    for (int index = each.length - 1; index >= 0; index--) {
      least[index] = least[index + 1] + Math.min(each[index], 0);
      most[index] = most[index + 1] + Math.max(each[index], 0);
    }
    Memo memo = new Memo();
    return new Object() {
      int from(int index, long sum) {
        int known = memo.get(index, (int) sum);
        if (known != Memo.ABSENT) {
          return known;
        }
        return memo.put(
            index,
            (int) sum,
            isSettled.test(sum + least[index], sum + most[index])
                ? bySum.applyAsInt(sum + least[index])
                : logic.choose(
                    logic.variable(levels[index]),
                    from(index + 1, sum + each[index]),
                    from(index + 1, sum)));
      }
    }.from(0, constant);
  }
}
