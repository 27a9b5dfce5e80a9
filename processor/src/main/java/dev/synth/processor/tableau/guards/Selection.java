package dev.synth.processor.tableau.guards;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Picks, among terms, a few that tell labelled rows apart. */
final class Selection {
  /** A term and its value on each row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Column(Expr term, long[] values, long salt) {}

  private final List<Expr> features;
  private final List<Valuation> rows;
  private final BitSet yes;
  private final Budget budget;
  private final List<Column> columns = new ArrayList<>();

  /**
   * @param features the cheapest first
   */
  Selection(List<Expr> features, List<Valuation> rows, BitSet yes, Budget budget) {
    this.features = features;
    this.rows = rows;
    this.yes = yes;
    this.budget = budget;
  }

  /** Takes features in order until they are enough, then drops the dearest that can be spared. */
  List<Column> cheapest() {
    long[] hashes = new long[rows.size()];
    int count = 0;
    while (confusion(hashes) > 0) {
      if (count == features.size()) {
        throw new IllegalStateException("no guard can tell two states of the controller apart");
      }
      hashes = with(hashes, column(count++), 1);
    }
    return pruned(columns.subList(0, count), hashes);
  }

  /** Takes the most telling feature, whatever it costs, until they are enough. */
  List<Column> fewest() {
    long[] hashes = new long[rows.size()];
    SortedSet<Integer> chosen = new TreeSet<>();
    for (double left = confusion(hashes); left > 0; ) {
      int best = -1;
      double least = Double.MAX_VALUE;
      for (int index = 0; index < features.size(); index++) {
        double confusion =
            chosen.contains(index) ? least : confusion(with(hashes, column(index), 1));
        if (confusion < least) {
          best = index;
          least = confusion;
        }
      }
      chosen.add(best);
      hashes = with(hashes, column(best), 1);
      left = least;
    }
    return pruned(chosen.stream().map(this::column).toList(), hashes);
  }

  private List<Column> pruned(List<Column> enough, long[] theirHashes) {
    List<Column> kept = new ArrayList<>(enough);
    long[] hashes = theirHashes;
    for (int index = kept.size() - 1; index >= 0; index--) {
      long[] without = with(hashes, kept.get(index), -1);
      if (confusion(without) == 0) {
        kept.remove(index);
        hashes = without;
      }
    }
    // A comparison of the user's own reads better than a number, and costs nothing more.
    Set<Variable> read = Subterms.variables(kept.stream().map(Column::term).toList());
    return columns.stream()
        .filter(column -> kept.contains(column) || isPhraseOver(column.term(), read))
        .toList();
  }

  private static boolean isPhraseOver(Expr term, Set<Variable> variables) {
    return term instanceof Expr.Binary
        && variables.containsAll(Subterms.variables(List.of(term)))
        && Subterms.of(term).stream().allMatch(part -> Subterms.regionOf(part) == null);
  }

  /** The first row of each kind that some columns tell apart. */
  BitSet distinctRows(List<Column> chosen) {
    long[] hashes = new long[rows.size()];
    for (Column column : chosen) {
      hashes = with(hashes, column, 1);
    }
    Set<Long> seen = new HashSet<>();
    BitSet distinct = new BitSet();
    for (int row = 0; row < hashes.length; row++) {
      distinct.set(row, seen.add(hashes[row]));
    }
    return distinct;
  }

  private Column column(int index) {
    while (columns.size() <= index) {
      Expr term = features.get(columns.size());
      long[] values = new long[rows.size()];
      Arrays.setAll(values, row -> Evaluator.value(term, rows.get(row)));
      columns.add(new Column(term, values, mix(columns.size() + 1L)));
    }
    return columns.get(index);
  }

  /** A row's hash is a sum over columns, so rows that those cannot tell apart have the same. */
  private long[] with(long[] hashes, Column column, int sign) {
    budget.check();
    long[] sums = new long[hashes.length];
    for (int row = 0; row < sums.length; row++) {
      sums[row] = hashes[row] + sign * mix(column.salt() + column.values()[row]);
    }
    return sums;
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 31)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 32);
  }

  /** The Gini impurity of the labels among rows that look alike. */
  private double confusion(long[] hashes) {
    long[] sorted = new long[hashes.length];
    for (int row = 0; row < sorted.length; row++) {
      sorted[row] = hashes[row] << 1 | (yes.get(row) ? 1 : 0);
    }
    Arrays.sort(sorted);
    double confusion = 0;
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      long positive = 0;
      while (end < sorted.length && sorted[end] >> 1 == sorted[start] >> 1) {
        positive += sorted[end++] & 1;
      }
      confusion += (double) positive * (end - start - positive) / (end - start);
    }
    return confusion;
  }
}
