package dev.synth.processor.induction.audit;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Answers questions about the states that fit a certificate's invariants, and notes failures. */
final class Prover {
  /** How many times the facts that bear on a question are widened before it is given up. */
  private static final int WIDENINGS = 4;

  private static final int MOST_FAILURES = 10;

  final Theory theory;
  final List<Theory.Fact> facts;

  /** The cells of the terms that it was given. */
  final Set<Expr> read;

  private final Budget budget;
  private final Set<String> failures = new LinkedHashSet<>();

  /**
   * @param terms like all those that it will be asked about
   */
  Prover(Proof proof, List<Expr> terms, Budget budget) {
    this.budget = budget;
    read = Cells.of(terms.stream().map(proof.census()::ground).toList());
    List<Expr> claimed =
        Stream.concat(proof.invariants().stream(), proof.accounts().stream())
            .flatMap(condition -> Exprs.conjuncts(condition).stream())
            .toList();
    Theory bare =
        Theory.of(
            proof.census(),
            Stream.concat(claimed.stream(), terms.stream()).toList(),
            claimed,
            budget);
    facts = claimed.stream().map(bare::fact).toList();
    theory = bare.assuming(facts);
  }

  int where(Expr condition) {
    return theory.where(condition);
  }

  /** Whether the nearest facts allow a condition. That is quick where the answer is yes. */
  boolean isPossible(Expr condition) {
    return theory.isPossible(where(condition));
  }

  /** Whether no state of a set fits the invariants. */
  boolean rulesOut(int set) {
    return rulesOut(set, IntUnaryOperator.identity());
  }

  /** The same, among the states that a filter leaves. */
  boolean rulesOut(int set, IntUnaryOperator filter) {
    budget.tick();
    int left = theory.isPossible(set) ? set : Diagrams.FALSE;
    for (int round = 0; round < WIDENINGS && left != Diagrams.FALSE; round++) {
      int before = left;
      left = filter.applyAsInt(theory.feasible(left));
      if (left == before) {
        break;
      }
    }
    return left == Diagrams.FALSE;
  }

  /** Whether the invariants and a premise imply a conclusion. */
  boolean follows(Expr premise, Expr conclusion) {
    return Exprs.isTrue(conclusion)
        || rulesOut(theory.logic.andNot(where(premise), where(conclusion)));
  }

  void require(boolean holds, Supplier<String> otherwise) {
    if (!holds && failures.size() < MOST_FAILURES) {
      failures.add(otherwise.get());
    }
  }

  List<String> failures() {
    return List.copyOf(failures);
  }
}
