package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random formulas against CTL's meaning on random graphs. A set of states is a bit mask. */
class DualityTest {
  private static final int STATES = 8;
  private static final int ALL = (1 << STATES) - 1;

  private record Meaning(String text, int states) {}

  private final Random random = new Random(1);
  private final int[] successors = new int[STATES];

  @Test
  void normalFormKeepsTheMeaning() {
    Sample sample = new Sample();
    for (int round = 0; round < 1500; round++) {
      Arrays.setAll(
          successors, state -> (1 << random.nextInt(STATES)) | (1 << random.nextInt(STATES)));
      Meaning meaning = generate(4);
      assertThat(states(sample.formula("initially(" + meaning.text() + ")")))
          .as(meaning.text())
          .isEqualTo(meaning.states());
    }
  }

  private Meaning generate(int depth) {
    if (depth == 0) {
      int bit = random.nextInt(4);
      return new Meaning(
          List.of("p", "q", "r", "false").get(bit), where(s -> ((s >> bit) & 1) != 0));
    }
    Meaning a = generate(depth - 1);
    Meaning b = generate(random.nextInt(depth));
    int p = a.states();
    int q = b.states();
    boolean all = random.nextBoolean();
    String path = all ? "A" : "E";
    return switch (random.nextInt(10)) {
      case 0 -> new Meaning("!(" + a.text() + ")", ALL & ~p);
      case 1 -> new Meaning(infix(a, "&&", b), p & q);
      case 2 -> new Meaning(infix(a, "||", b), p | q);
      case 3 -> new Meaning(infix(a, "->", b), (ALL & ~p) | q);
      case 4 -> new Meaning(infix(a, "<->", b), ALL & ~(p ^ q));
      case 5 -> new Meaning(path + "X (" + a.text() + ")", next(all, p));
      case 6 -> new Meaning(path + "G (" + a.text() + ")", until(all, true, p, 0));
      case 7 -> new Meaning(path + "F (" + a.text() + ")", until(all, false, ALL, p));
      case 8 -> new Meaning(path + "[" + infix(a, "U", b) + "]", until(all, false, p, q));
      default -> new Meaning(path + "[" + infix(a, "W", b) + "]", until(all, true, p, q));
    };
  }

  private static String infix(Meaning left, String operator, Meaning right) {
    return "(" + left.text() + ") " + operator + " (" + right.text() + ")";
  }

  private int states(Formula formula) {
    if (formula instanceof Formula.And and) {
      return parts(and.parts(), Formula.And.class).reduce(ALL, (a, b) -> a & b);
    }
    if (formula instanceof Formula.Or or) {
      return parts(or.parts(), Formula.Or.class).reduce(0, (a, b) -> a | b);
    }
    if (formula instanceof Formula.Next next) {
      return next(next.quantifier() == Formula.Quantifier.A, states(next.body()));
    }
    if (formula instanceof Formula.Until until) {
      return until(
          until.quantifier() == Formula.Quantifier.A,
          until.weak(),
          states(until.hold()),
          states(until.goal()));
    }
    return where(
        s ->
            Evaluation.holds(formula, Map.of("p", s & 1L, "q", (s >> 1) & 1L, "r", (s >> 2) & 1L)));
  }

  private IntStream parts(List<Formula> parts, Class<? extends Formula> kind) {
    assertThat(parts).hasSizeGreaterThan(1).noneMatch(kind::isInstance);
    assertThat(parts.stream().filter(Formula.Atom.class::isInstance).count()).isLessThan(2);
    return parts.stream().mapToInt(this::states);
  }

  private int next(boolean all, int target) {
    return where(s -> all ? (successors[s] & ~target) == 0 : (successors[s] & target) != 0);
  }

  private int until(boolean all, boolean weak, int hold, int goal) {
    IntUnaryOperator step = states -> goal | (hold & next(all, states));
    return IntStream.iterate(weak ? ALL : 0, step).skip(STATES).findFirst().orElseThrow();
  }

  private static int where(IntPredicate holds) {
    return IntStream.range(0, STATES).filter(holds).map(s -> 1 << s).sum();
  }
}
