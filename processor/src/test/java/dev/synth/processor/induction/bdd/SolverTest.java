package dev.synth.processor.induction.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.induction.search.Solving;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the diagrams with the evaluator, on random terms at values where overflow shows. */
class SolverTest {
  private static final List<Type> TYPES = List.of(Type.Primitive.values());
  private static final List<Long> EDGES =
      Stream.concat(
              Stream.of(0L, 1L, -1L, 2L, -2L, 7L, 31L, 32L, 33L, 63L, 64L),
              TYPES.stream()
                  .map(Type::domain)
                  .flatMap(all -> Stream.of(all.min(), all.min() + 1, all.max() - 1, all.max())))
          .toList();
  private static final Variable ARRAY = new Variable(0, "a", Type.INT, Type.INT.domain(), 3, null);

  /** Values for the cells, which it makes up as terms are built. */
  private static final class Point implements Valuation {
    final Map<Expr, Long> values = new LinkedHashMap<>();
    final Random random;

    Point(long seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    long edge(Domain domain) {
      return pick(EDGES.stream().filter(domain::contains).toList());
    }

    Expr cell(Type type, Domain domain) {
      int id = values.size() + 1;
      Expr cell = new Expr.Read(new Variable(id, "v" + id, type, domain, Variable.SCALAR, null));
      values.put(cell, edge(domain));
      return cell;
    }

    Expr wide() {
      Type type = pick(TYPES.stream().filter(Type::isIntegral).toList());
      return cell(type, type.domain());
    }

    Expr narrow() {
      return cell(pick(List.of(Type.INT, Type.LONG)), new Domain(pick(List.of(0, 1, -2)), 7));
    }

    Expr constant() {
      Type type = pick(List.of(Type.INT, Type.LONG));
      return Exprs.constant(type, edge(random.nextBoolean() ? type.domain() : new Domain(-9, 9)));
    }

    Expr leaf() {
      return pick(List.<Supplier<Expr>>of(this::wide, this::narrow, this::constant)).get();
    }

    Expr linear(int depth) {
      if (depth == 0) {
        return leaf();
      }
      List<Operator> linear =
          List.of(Operator.PLUS, Operator.MINUS, Operator.XOR, Operator.BIT_AND, Operator.BIT_OR);
      return switch (random.nextInt(4)) {
        case 0 ->
            Exprs.cast(pick(TYPES.stream().filter(Type::isIntegral).toList()), linear(depth - 1));
        case 1 -> Exprs.conditional(condition(0), linear(depth - 1), leaf());
        case 2 -> {
          Exprs.cells(ARRAY).forEach(cell -> values.put(cell, edge(ARRAY.domain())));
          yield new Expr.Element(ARRAY, cell(Type.INT, new Domain(-1, 3)));
        }
        default -> Exprs.binary(pick(linear), linear(depth - 1), leaf());
      };
    }

    Expr condition(int depth) {
      List<Operator> comparisons =
          Stream.of(Operator.values()).filter(Operator::isComparison).toList();
      Expr comparison = Exprs.binary(pick(comparisons), linear(depth), leaf());
      Operator logical = pick(List.of(Operator.AND, Operator.OR, Operator.XOR, Operator.EQUAL));
      return random.nextBoolean()
          ? comparison
          : Exprs.binary(
              logical, new Expr.Not(comparison), cell(Type.BOOLEAN, Type.BOOLEAN.domain()));
    }

    @Override
    public long read(Variable variable, long index) {
      return values.getOrDefault(
          variable.isArray()
              ? new Expr.Element(variable, Exprs.integer((int) index))
              : new Expr.Read(variable),
          0L);
    }

    @Override
    public long localOf(Variable local, long thread) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int self() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int count(Region region) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isAt(Region region, long thread) {
      throw new UnsupportedOperationException();
    }

    /** Checks that the solver does not contradict the evaluator; true if it is also definite. */
    boolean isDecidedRightly(Expr condition) {
      List<Expr> terms = new ArrayList<>(List.of(condition));
      terms.addAll(values.keySet());
      Solver solver = new Solver(terms, Solving.budget());
      int here = Diagrams.TRUE;
      for (Map.Entry<Expr, Long> value : values.entrySet()) {
        Expr cell = value.getKey();
        Expr isValue = Exprs.equal(cell, Exprs.constant(cell.type(), value.getValue()));
        here = solver.logic.and(here, solver.where(isValue));
      }
      int truth = solver.where(Evaluator.holds(condition, this) ? condition : Exprs.not(condition));
      assertThat(here).isNotEqualTo(Diagrams.FALSE);
      assertThat(solver.logic.implies(here, solver.possibly(truth)))
          .as(() -> Notation.show(condition) + " at " + values.values())
          .isTrue();
      return solver.logic.implies(here, solver.surely(truth));
    }
  }

  @Test
  void decidesLinearConditions() {
    for (int seed = 0; seed < 200; seed++) {
      Point point = new Point(seed);
      Expr condition = point.condition(2);
      assertThat(point.isDecidedRightly(condition)).as(() -> Notation.show(condition)).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AND", "OR"})
  void computesEachOperatorAsJavaDoes(Operator operator) {
    int decided = 0;
    for (int seed = 0; seed < 40; seed++) {
      Point point = new Point(100L * seed + operator.ordinal());
      Expr term = Exprs.binary(operator, point.leaf(), point.leaf());
      Expr value = Exprs.constant(term.type(), Evaluator.value(term, point));
      decided += point.isDecidedRightly(Exprs.equal(term, value)) ? 1 : 0;
    }
    assertThat(decided)
        .isGreaterThanOrEqualTo(operator.isDivision() || operator == Operator.TIMES ? 10 : 40);
  }

  @Test
  void readsABitOfAWideMaskAtAnyDistance() {
    Point point = new Point(0);
    Expr mask = point.cell(Type.LONG, Type.LONG.domain());
    Expr bit =
        Exprs.binary(
            Operator.SHIFT_LEFT,
            Exprs.constant(Type.LONG, 1),
            point.cell(Type.INT, Type.INT.domain()));

    assertThat(point.isDecidedRightly(Exprs.equal(Exprs.binary(Operator.BIT_AND, mask, bit), bit)))
        .isTrue();
  }

  @Test
  void quantifiesWithinDomains() {
    Point point = new Point(0);
    Expr bound = point.cell(Type.INT, new Domain(2, 5));
    Expr free = point.cell(Type.INT, Type.INT.domain());
    Expr below = Exprs.binary(Operator.LESS, free, bound);
    Solver solver = new Solver(List.of(below), Solving.budget());

    assertThat(solver.forSome(solver.where(below), bound::equals))
        .isEqualTo(solver.where(Exprs.binary(Operator.LESS, free, Exprs.integer(5))));
    assertThat(solver.forAll(solver.where(below), bound::equals))
        .isEqualTo(solver.where(Exprs.binary(Operator.LESS, free, Exprs.integer(2))));
  }
}
