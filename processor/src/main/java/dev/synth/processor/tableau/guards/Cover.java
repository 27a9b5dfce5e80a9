package dev.synth.processor.tableau.guards;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes a condition that holds on one set of rows and on none of another, greedily short. */
final class Cover {
  /** A condition, and the rows on which it holds. */
  record Literal(Expr condition, BitSet rows) {}

  private final List<Literal> literals;
  private final Budget budget;

  /**
   * @param literals closed under negation, the preferred ones first, and enough to tell the rows
   *     apart
   */
  Cover(List<Literal> literals, Budget budget) {
    this.literals = literals;
    this.budget = budget;
  }

  /** The shorter of a disjunctive and a conjunctive form. */
  Expr separate(BitSet yes, BitSet no) {
    List<List<Literal>> positive = cubes(yes, no);
    List<List<Literal>> negative = cubes(no, yes);
    if (size(positive) <= size(negative)) {
      return Exprs.any(
          positive.stream().map(cube -> Exprs.all(conditions(cube).toList())).toList());
    }
    return Exprs.all(
        negative.stream()
            .map(cube -> Exprs.any(conditions(cube).map(Exprs::not).toList()))
            .toList());
  }

  private Stream<Expr> conditions(List<Literal> cube) {
    return literals.stream().filter(literal -> cube.contains(literal)).map(Literal::condition);
  }

  private static int size(List<List<Literal>> cubes) {
    return cubes.stream().mapToInt(List::size).sum();
  }

  private List<List<Literal>> cubes(BitSet yes, BitSet no) {
    List<List<Literal>> cubes = new ArrayList<>();
    List<BitSet> covered = new ArrayList<>();
    BitSet open = (BitSet) yes.clone();
    while (!open.isEmpty()) {
      budget.check();
      cubes.add(cube(open, no));
      covered.add(rowsOf(cubes.get(cubes.size() - 1), yes));
      open.andNot(covered.get(covered.size() - 1));
    }
    for (int index = cubes.size() - 1; index >= 0; index--) {
      BitSet own = covered.remove(index);
      BitSet alone = (BitSet) own.clone();
      covered.forEach(alone::andNot);
      if (alone.isEmpty()) {
        cubes.remove(index);
      } else {
        covered.add(index, own);
      }
    }
    return cubes;
  }

  /** A conjunction that holds on the first open row, on many others, and on no forbidden one. */
  private List<Literal> cube(BitSet open, BitSet no) {
    int seed = open.nextSetBit(0);
    List<Literal> cube = new ArrayList<>();
    BitSet kept = (BitSet) open.clone();
    BitSet wrong = (BitSet) no.clone();
    while (!wrong.isEmpty()) {
      Literal best = mostTelling(seed, kept, wrong);
      cube.add(best);
      kept.and(best.rows());
      wrong.and(best.rows());
    }
    for (int index = cube.size() - 1; index >= 0; index--) {
      Literal literal = cube.remove(index);
      if (!rowsOf(cube, no).isEmpty()) {
        cube.add(index, literal);
      }
    }
    return cube;
  }

  /** By Quinlan's information gain. */
  private Literal mostTelling(int seed, BitSet kept, BitSet wrong) {
    int wrongCount = wrong.cardinality();
    double before = purity(kept.cardinality(), wrongCount);
    Literal best = null;
    double bestGain = Double.NEGATIVE_INFINITY;
    for (Literal literal : literals) {
      budget.tick();
      int stillWrong = literal.rows().get(seed) ? common(literal.rows(), wrong) : wrongCount;
      if (stillWrong < wrongCount) {
        int stillKept = common(literal.rows(), kept);
        double gain = stillKept * (purity(stillKept, stillWrong) - before);
        if (gain > bestGain) {
          best = literal;
          bestGain = gain;
        }
      }
    }
    return Objects.requireNonNull(best, "the literals cannot tell the rows apart");
  }

  private static double purity(int right, int wrong) {
    return StrictMath.log((double) right / (right + wrong));
  }

  private static int common(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.and(b);
    return both.cardinality();
  }

  private static BitSet rowsOf(List<Literal> cube, BitSet among) {
    BitSet rows = (BitSet) among.clone();
    cube.forEach(literal -> rows.and(literal.rows()));
    return rows;
  }
}
