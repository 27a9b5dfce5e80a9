package dev.synth.processor.tableau.guards;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Bounds;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.tableau.guards.Selection.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads a separating condition off the values of terms on labelled rows. */
final class Table {
  private static final int SHORT = 7;

  /** In nodes of a condition, what one more piece of shared state is worth avoiding. */
  private static final int SHARING_COST = 6;

  private final List<Column> columns;
  private final int rows;
  private final Budget budget;

  private Table(List<Column> columns, int rows, Budget budget) {
    this.columns = columns;
    this.rows = rows;
    this.budget = budget;
  }

  /**
   * A condition that holds on just the rows in {@code yes}.
   *
   * @param features the cheapest first
   */
  static Expr separate(List<Expr> features, List<Valuation> rows, BitSet yes, Budget budget) {
    Selection selection = new Selection(features, rows, yes, budget);
    Function<List<Column>, Expr> cover =
        chosen -> {
          BitSet negative = selection.distinctRows(chosen);
          BitSet positive = (BitSet) negative.clone();
          positive.and(yes);
          negative.andNot(yes);
          return new Cover(new Table(chosen, rows.size(), budget).literals(), budget)
              .separate(positive, negative);
        };
    Expr cheapest = cover.apply(selection.cheapest());
    if (sharing(cheapest) == 0 || Subterms.sizeUpTo(cheapest, SHORT + 1) <= SHORT) {
      return cheapest;
    }
    Expr fewest = cover.apply(selection.fewest());
    return cost(fewest) < cost(cheapest) ? fewest : cheapest;
  }

  private static long cost(Expr condition) {
    return Subterms.sizeUpTo(condition, Integer.MAX_VALUE) + SHARING_COST * sharing(condition);
  }

  private static long sharing(Expr condition) {
    return Subterms.of(condition).stream()
        .filter(part -> !(part instanceof Expr.At at && AddedState.isOwnPosition(at)))
        .<@Nullable Object>map(
            part -> part instanceof Expr.LocalOf local ? local.local() : Subterms.regionOf(part))
        .filter(Objects::nonNull)
        .distinct()
        .count();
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
    fails.flip(0, rows);
    literals.add(new Cover.Literal(condition, holds));
    literals.add(new Cover.Literal(Exprs.not(condition), fails));
  }

  private BitSet where(IntPredicate test) {
    BitSet found = new BitSet();
    for (int row = 0; row < rows; row++) {
      found.set(row, test.test(row));
    }
    return found;
  }
}
