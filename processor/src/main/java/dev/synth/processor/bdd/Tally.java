package dev.synth.processor.bdd;

import dev.synth.processor.logic.Domain;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Compares a count of one-bit cells with a constant, without the adders that would take cubic time.
 * It is how a count of threads that are told apart stays cheap.
 */
final class Tally {
  private static final int FEWEST_CELLS = 4;
  private static final int MOST_PARTS = 1 << 14;
  private static final Domain BIT = new Domain(0, 1);

  private final Layout layout;
  private final SortedMap<Integer, Long> weights = new TreeMap<>();
  private long constant;
  private int parts;

  private Tally(Layout layout) {
    this.layout = layout;
  }

  /** The states in which a comparison holds; empty unless it is of that kind. */
  static OptionalInt where(Expr.Binary comparison, Layout layout, Diagrams logic) {
    Tally tally = new Tally(layout);
    return tally.add(comparison.left(), 1)
            && tally.add(comparison.right(), -1)
            && tally.weights.size() >= FEWEST_CELLS
        ? OptionalInt.of(tally.compare(comparison.operator(), logic))
        : OptionalInt.empty();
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
      return add(sum.left(), sign)
          && add(sum.right(), sum.operator() == Operator.PLUS ? sign : -sign);
    } else if (term instanceof Expr.Read && layout.domain(term).equals(BIT)) {
      weights.merge(layout.levels(term)[0], (long) sign, Long::sum);
      return true;
    }
    return false;
  }

  private int compare(Operator operator, Diagrams logic) {
    int[] levels = weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    long[] each = weights.values().stream().mapToLong(Long::longValue).toArray();
    long[] least = new long[each.length + 1];
    long[] most = new long[each.length + 1];
    for (int index = each.length - 1; index >= 0; index--) {
      least[index] = least[index + 1] + Math.min(each[index], 0);
      most[index] = most[index + 1] + Math.max(each[index], 0);
    }
    Map<List<Long>, Integer> memo = new HashMap<>();
    return new Object() {
      int from(int index, long sum) {
        if (Long.signum(sum + least[index]) == Long.signum(sum + most[index])) {
          return operator.apply(sum + least[index], 0, Type.BOOLEAN) != 0
              ? Diagrams.TRUE
              : Diagrams.FALSE;
        }
        List<Long> key = List.of((long) index, sum);
        Integer known = memo.get(key);
        if (known == null) {
          known =
              logic.choose(
                  logic.variable(levels[index]),
                  from(index + 1, sum + each[index]),
                  from(index + 1, sum));
          memo.put(key, known);
        }
        return known;
      }
    }.from(0, constant);
  }
}
