package dev.synth.processor.guards;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.logic.Bounds;
import dev.synth.processor.logic.Evaluator;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Subterms;
import dev.synth.processor.logic.Type;
import dev.synth.processor.logic.Valuation;
import dev.synth.processor.logic.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** The values of terms on labelled samples, from which a separating condition is read off. */
final class Table {
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Column(Expr term, long[] values, long salt) {}

  private final List<Valuation> rows;
  private final BitSet yes;
  private final Budget budget;
  private final List<Column> columns = new ArrayList<>();

  /**
   * For each row, a sum over the chosen columns. Rows that they cannot tell apart have the same.
   */
  private final long[] hashes;

  private Table(List<Valuation> rows, BitSet yes, Budget budget) {
    this.rows = rows;
    this.yes = yes;
    this.budget = budget;
    hashes = new long[rows.size()];
  }

  /**
   * A condition that holds on just the rows in {@code yes}.
   *
   * @param features the cheapest first
   */
  static Expr separate(List<Expr> features, List<Valuation> rows, BitSet yes, Budget budget) {
    Table table = new Table(rows, yes, budget);
    table.choose(features);
    BitSet distinct = table.distinctRows();
    BitSet positive = (BitSet) distinct.clone();
    positive.and(yes);
    distinct.andNot(yes);
    return new Cover(table.literals(), budget).separate(positive, distinct);
  }

  /** Takes features until they are enough, then drops the dearest that can be spared. */
  private void choose(List<Expr> features) {
    Iterator<Expr> remaining = features.iterator();
    while (!separates()) {
      if (!remaining.hasNext()) {
        throw new IllegalStateException("no guard can tell two states of the controller apart");
      }
      Expr term = remaining.next();
      long[] values = rows.stream().mapToLong(row -> Evaluator.value(term, row)).toArray();
      columns.add(new Column(term, values, columns.size() + 1L));
      weigh(columns.get(columns.size() - 1), 1);
    }
    List<Column> spared = new ArrayList<>();
    for (int index = columns.size() - 1; index >= 0; index--) {
      weigh(columns.get(index), -1);
      if (separates()) {
        spared.add(columns.remove(index));
      } else {
        weigh(columns.get(index), 1);
      }
    }
    // A comparison of the user's own reads better than a number, and costs nothing more.
    Set<Variable> read = Subterms.variables(columns.stream().map(Column::term).toList());
    for (Column column : spared) {
      if (column.term() instanceof Expr.Binary && readsOnly(column.term(), read)) {
        columns.add(0, column);
      }
    }
  }

  private static boolean readsOnly(Expr term, Set<Variable> variables) {
    return variables.containsAll(Subterms.variables(List.of(term)))
        && Subterms.of(term).stream().allMatch(part -> Subterms.regionOf(part) == null);
  }

  private void weigh(Column column, int sign) {
    budget.check();
    for (int row = 0; row < hashes.length; row++) {
      hashes[row] += sign * mix(mix(column.salt()) + column.values()[row]);
    }
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 31)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 32);
  }

  private boolean separates() {
    Map<Long, Boolean> labels = new HashMap<>();
    for (int row = 0; row < hashes.length; row++) {
      Boolean earlier = labels.putIfAbsent(hashes[row], yes.get(row));
      if (earlier != null && earlier != yes.get(row)) {
        return false;
      }
    }
    return true;
  }

  private BitSet distinctRows() {
    Set<Long> seen = new HashSet<>();
    return where(row -> seen.add(hashes[row]));
  }

  private List<Cover.Literal> literals() {
    List<Cover.Literal> literals = new ArrayList<>();
    for (Column column : columns) {
      if (column.term().type() == Type.BOOLEAN) {
        add(literals, column.term(), where(row -> column.values()[row] != 0));
      } else {
        compareWithNumbers(literals, column);
      }
    }
    for (int first = 0; first < columns.size(); first++) {
      for (Column second : columns.subList(first + 1, columns.size())) {
        compare(literals, columns.get(first), second);
      }
    }
    return literals;
  }

  private void compareWithNumbers(List<Cover.Literal> literals, Column column) {
    Expr term = column.term();
    long[] values = column.values();
    boolean isNatural = new Bounds().of(term).min() == 0;
    for (long value : Arrays.stream(values).distinct().sorted().toArray()) {
      budget.check();
      Expr number = Exprs.constant(term.type(), value);
      if (term.type().isIntegral() && !(isNatural && value == 0)) {
        add(
            literals,
            Exprs.binary(Operator.AT_MOST, term, number),
            where(row -> values[row] <= value));
      }
      add(literals, Exprs.equal(term, number), where(row -> values[row] == value));
    }
  }

  private void compare(List<Cover.Literal> literals, Column a, Column b) {
    boolean integral = a.term().type().isIntegral() && b.term().type().isIntegral();
    if (Subterms.variableOf(a.term()) == null
        || Subterms.variableOf(b.term()) == null
        || !(integral || a.term().type().equals(b.term().type()))) {
      return;
    }
    for (Operator operator :
        integral
            ? List.of(Operator.EQUAL, Operator.LESS, Operator.GREATER)
            : List.of(Operator.EQUAL)) {
      add(
          literals,
          Exprs.binary(operator, a.term(), b.term()),
          where(row -> operator.apply(a.values()[row], b.values()[row], Type.BOOLEAN) != 0));
    }
  }

  private void add(List<Cover.Literal> literals, Expr condition, BitSet holds) {
    BitSet fails = (BitSet) holds.clone();
    fails.flip(0, rows.size());
    literals.add(new Cover.Literal(condition, holds));
    literals.add(new Cover.Literal(Exprs.not(condition), fails));
  }

  private BitSet where(IntPredicate test) {
    BitSet found = new BitSet();
    for (int row = 0; row < rows.size(); row++) {
      found.set(row, test.test(row));
    }
    return found;
  }
}
