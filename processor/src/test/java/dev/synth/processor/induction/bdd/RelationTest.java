package dev.synth.processor.induction.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.induction.search.Solving;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares relations over two small cells with the same relations written out in full. */
class RelationTest {
  private static final int SIZE = 8;
  private static final Expr X = cell(1, "x", new Domain(0, SIZE - 1));
  private static final Expr Y = cell(2, "y", new Domain(0, SIZE - 1));

  /** A relation, and for each state the states that it leads to. */
  private record Both(Relation relation, List<BitSet> next) {
    Both or(Both other) {
      return new Both(
          relation.or(other.relation),
          table(state -> union(Stream.of(next.get(state), other.next.get(state)))));
    }

    Both then(Both other) {
      return new Both(
          relation.then(other.relation),
          table(state -> union(next.get(state).stream().mapToObj(other.next::get))));
    }

    Both repeated() {
      return new Both(relation.repeated(), table(this::closure));
    }

    private BitSet closure(int state) {
      BitSet reached = new BitSet();
      reached.set(state);
      for (int round = 0; round < SIZE * SIZE; round++) {
        reached.or(union(reached.stream().mapToObj(next::get)));
      }
      return reached;
    }
  }

  private final Solver solver = new Solver(List.of(Exprs.equal(X, Y)), Solving.budget());

  private static Expr cell(int id, String name, Domain domain) {
    return new Expr.Read(new Variable(id, name, Type.INT, domain, Variable.SCALAR, null));
  }

  private static List<BitSet> table(IntFunction<BitSet> next) {
    return IntStream.range(0, SIZE * SIZE).mapToObj(next).toList();
  }

  private static BitSet union(Stream<BitSet> sets) {
    return sets.collect(BitSet::new, BitSet::or, BitSet::or);
  }

  private static long value(Expr term, int state) {
    Map<Expr, Expr> values = Map.of(X, Exprs.integer(state / SIZE), Y, Exprs.integer(state % SIZE));
    return ((Expr.Constant) Subterms.rewrite(term, part -> values.getOrDefault(part, part)))
        .value();
  }

  private int only(int state) {
    return solver.where(
        Exprs.and(
            Exprs.equal(X, Exprs.integer(state / SIZE)),
            Exprs.equal(Y, Exprs.integer(state % SIZE))));
  }

  private static Expr term(Random random) {
    Operator sign = random.nextBoolean() ? Operator.PLUS : Operator.MINUS;
    return Exprs.binary(sign, random.nextBoolean() ? X : Y, Exprs.integer(random.nextInt(3)));
  }

  private Both assignment(Random random) {
    Expr when = Exprs.binary(Operator.NOT_EQUAL, term(random), term(random));
    Map<Expr, Expr> values = new LinkedHashMap<>();
    List.of(List.of(X), List.of(Y), List.of(X, Y))
        .get(random.nextInt(3))
        .forEach(cell -> values.put(cell, term(random)));
    return new Both(
        Relation.assigning(solver, solver.where(when), values).orElseThrow(),
        table(
            state -> {
              long x = value(values.getOrDefault(X, X), state);
              long y = value(values.getOrDefault(Y, Y), state);
              BitSet next = new BitSet();
              if (value(when, state) != 0 && Math.min(x, y) >= 0 && Math.max(x, y) < SIZE) {
                next.set((int) (x * SIZE + y));
              }
              return next;
            }));
  }

  private Both random(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(4)) {
      case 0 -> assignment(random);
      case 1 -> random(random, depth - 1).or(random(random, depth - 1));
      case 2 -> random(random, depth - 1).then(random(random, depth - 1));
      default -> random(random, depth - 1).repeated();
    };
  }

  @Test
  void agreesWithEnumeration() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      Both both = random(random, 3);
      for (int target = 0; target < SIZE * SIZE; target++) {
        int expected = Diagrams.FALSE;
        for (int state = 0; state < SIZE * SIZE; state++) {
          expected =
              both.next.get(state).get(target) ? solver.logic.or(expected, only(state)) : expected;
        }
        assertThat(both.relation.before(only(target))).as("trial %d", trial).isEqualTo(expected);
      }
    }
  }

  @Test
  void repeatsAcrossAWholeLong() {
    Expr count =
        new Expr.Read(new Variable(3, "n", Type.LONG, Type.LONG.domain(), Variable.SCALAR, null));
    Solver wide = new Solver(List.of(count), Solving.budget());
    int positive = wide.where(Exprs.binary(Operator.GREATER, count, Exprs.integer(0)));
    int zero = wide.where(Exprs.equal(count, Exprs.integer(0)));
    Map<Expr, Expr> decrement =
        Map.of(count, Exprs.binary(Operator.MINUS, count, Exprs.integer(1)));

    assertThat(Relation.assigning(wide, positive, decrement).orElseThrow().repeated().before(zero))
        .isEqualTo(wide.logic.or(positive, zero));
    assertThat(
            Relation.assigning(
                wide, positive, Map.of(count, Exprs.binary(Operator.TIMES, count, count))))
        .isEmpty();
  }
}
