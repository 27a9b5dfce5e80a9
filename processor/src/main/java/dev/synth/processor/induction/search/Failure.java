package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Why induction found no guards. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_VALUES = 12;

  /** Whether no guards exist, rather than none were found. */
  final boolean isProof;

  Failure(boolean isProof, String reason) {
    super(reason, null, false, false);
    this.isProof = isProof;
  }

  /** One state of a set, as the values of the fields and counters that matter. */
  static String example(Theory theory, int set) {
    BitSet point = theory.logic.example(set);
    List<String> values = new ArrayList<>();
    for (Expr cell : theory.solver.cells(set)) {
      long value = theory.solver.value(cell, point);
      if (!theory.census.isBookkeeping(cell) || value != 0) {
        values.add(Notation.show(Exprs.equal(cell, Exprs.constant(cell.type(), value))));
      }
    }
    return values.stream().limit(MOST_VALUES).collect(Collectors.joining(", "));
  }

  /** The same, as a clause that is empty if no value matters. */
  static String with(Theory theory, int set) {
    String example = example(theory, set);
    return example.isEmpty() ? "" : " with " + example;
  }
}
