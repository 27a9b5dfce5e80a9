package dev.synth.processor.tableau.guards;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Valuation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Finds a condition that fits many samples by fitting a few, and adding those that it gets wrong.
 */
final class Separator {
  private static final int FIRST_ROWS = 1500;

  private Separator() {}

  static <T> Expr separate(
      List<T> samples,
      Function<T, Valuation> view,
      Predicate<T> label,
      Supplier<List<Expr>> features,
      Budget budget) {
    boolean anyYes = samples.stream().anyMatch(label);
    if (!anyYes || samples.stream().allMatch(label)) {
      return Exprs.truth(anyYes);
    }
    List<Expr> terms = features.get();
    List<Valuation> rows = new ArrayList<>();
    BitSet yes = new BitSet();
    List<T> wrong = samples;
    while (true) {
      int stride = 1 + wrong.size() / Math.max(FIRST_ROWS, rows.size() / 2);
      for (int index = 0; index < wrong.size(); index += stride) {
        yes.set(rows.size(), label.test(wrong.get(index)));
        rows.add(view.apply(wrong.get(index)));
      }
      Expr condition = Table.separate(terms, rows, yes, budget);
      wrong = new ArrayList<>();
      for (T sample : samples) {
        budget.tick();
        if (Evaluator.holds(condition, view.apply(sample)) != label.test(sample)) {
          wrong.add(sample);
        }
      }
      if (wrong.isEmpty()) {
        return condition;
      }
    }
  }
}
