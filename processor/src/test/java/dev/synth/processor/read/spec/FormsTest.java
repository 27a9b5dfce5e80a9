package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Type;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What each form resolves to. In the printed form {@code m?l} is waiting and {@code m$} is done.
 */
class FormsTest {
  private final Sample sample = new Sample();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      AG count(w@c) <= 1; AG (#w@c <= 1)
      AG (inside(w) && w@c); AG ((#w > 0) && (#w@c > 0))
      AG (wants(w@c) || waiting(op) > 1); AG ((#w?c > 0) || (#op? > 1))
      AG (inside(w[1]) && wants(w[2]@c)); AG (w[1] && w?c[2])
      AG count(w[1]@c) < x; AG ((w@c[1] ? 1 : 0) < x)
      AF (done(w) || done(w[0])); AF ((#w$ == 3) || w$[0])
      AG w[turn]@c; AG w@c[turn]
      AG !w[x]@c; AG (((x >= 0) && (x <= 2)) && !w@c[x])
      AG x / turn > 0; AG ((x / turn) > 0)
      AG x / 0 > 0; false
      AG main.t == w[2].t; AG (main[0].t == w[2].t)
      AG w[turn].t > 0; AG (((turn < 1) ? w[0].t : ((turn < 2) ? w[1].t : w[2].t)) > 0)
      AG (phase == Phase.READY || IDLE == phase); AG ((phase == 1) || (2 == phase))
      AG (mode != IDLE && phase.ordinal() < 2); AG ((mode != 0) && (int(phase) < 2))
      AG x < 3 && AF p; and(AG (x < 3), AF p)
      AG p & AF q | EX r; or(and(AG p, AF q), EX r)
      AG (p -> q || AF r); AG or((!p || q), AF r)
      AG (p && (AF q && (r && EG q))); AG and((p && r), AF q, EG q)
      (AG p) -> AF q; or(EF !p, AF q)
      AF p -> AF q; or(EG !p, AF q)
      AF p <-> EX q; or(and(AF p, EX q), and(EG !p, AX !q))
      !A[p U q]; E[!q W (!p && !q)]
      !E[p W q]; A[!q U (!p && !q)]
      A[p W E[q U r]]; A[p W E[q U r]]
      AX{main} false && !AX{w[N - 1]} p; and(AX{main -1} false, EX{w 2} !p)
      EX{op} true; EX{op -1} true
      AX true && AG true && A[false U EF p]; EF p
      initially(x == 0) && initially(p); ((x == 0) && p)
      initially(p) -> AG q; or(!p, AG q)
      forall i in w: AF w[i]@c; and(AF w@c[0], AF w@c[1], AF w@c[2])
      AG exists i in 0..1: w[i]@c || p; AG ((w@c[0] || p) || (w@c[1] || p))
      (exists x in 1..2: AF this.x == x) && AG p; and(or(AF (x == 1), AF (x == 2)), AG p)
      forall i in w: i > 0 -> AF w[i - 1]@c; and(AF w@c[0], AF w@c[1])
      forall i in w: i < 2 || AF a[i - 2] > 0; AF (a[0] > 0)
      AG forall i in w: i > 1 -> w[i - 2]@c; AG w@c[0]
      AG exists i in w: i > 1 && w[i - 2]@c; AG w@c[0]
      AG (N > 3 ? a[3] : a[2]) > 0; AG (a[2] > 0)
      forall c in op: AG (wants(op[c]) -> AF inside(op[c])); AG or(!op?[c/0], AF op[c/0])
      (forall c in op: AF op[c]@c) && forall i in main: forall d in put: AF inside(put[d]); and(AF op@c[c/0], AF put[d/0])
      """)
  void resolves(String spec, String expected) {
    assertThat(sample.shown(spec)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      AG(x = 1 => AF(y ≠ 2)); AG (x == 1 -> AF y != 2)
      AG (¬p ∧ x ≤ 1 ∨ y ≥ 2 → (q ↔ r)); AG (!p && x <= 1 || y >= 2 -> (q <-> r))
      ∀ i ∈ w: ∃ j ∈ w: AF x = i − j; forall i in w: exists j in w: AF x == i - j
      A(p U q) && E(p W q); A[p U q] && E[p W q]
      AGEF p && AGAX{w}(q); AG EF p && AG AX{w} q
      AG[p ==> q]; AG (p -> q)
      AG x<-1; AG x < (-1)
      AG(p<->q); AG (p <=> q)
      AG x=-1; AG x == -1
      !AG p; EF !p
      !AF p; EG !p
      !EX p; AX !p
      !(AF p && EG q); EG !p || AF !q
      !forall i in w: AF done(w[i]); exists i in w: EG !done(w[i])
      """)
  void meansTheSame(String typed, String plain) {
    assertThat(sample.shown(typed)).isEqualTo(sample.shown(plain));
  }

  @Test
  void acceptsAnySpacingAndKeepsTheTextOnOneLine() {
    Requirement spec =
        sample
            .resolve("\uFEFF\tAG\u00A0(größe ≤ 1 // small\r\n\t&& /* too */ 数\u200B量 > 0)\r\n")
            .get(0);
    assertThat(spec.text()).isEqualTo("AG (größe ≤ 1 && 数量 > 0)");
    assertThat(Show.formula(spec.formula())).isEqualTo("AG ((größe <= 1) && (数量 > 0))");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count",
        "done",
        "waiting",
        "wants",
        "inside",
        "initially",
        "forall",
        "exists",
        "in",
        "A",
        "E",
        "U",
        "W",
        "AG",
        "EX",
        "AGEF"
      })
  void noWordIsReserved(String word) {
    String spec =
        "AG (# - 1 < # && count(w) > #) && A[x < # U # == 2] && forall i in 0..0: AF # > i";
    String expected = sample.shown(spec.replace("#", "y")).replace("y", word);
    assertThat(sample.fields(Type.INT, word).shown(spec.replace("#", word))).isEqualTo(expected);
  }

  @Test
  void arraysAndHelpersMayShareTheNamesOfOperators() {
    sample.field("A", Type.BOOLEAN, Type.BOOLEAN.domain(), 2).fields(Type.BOOLEAN, "U");
    sample.helper("count", Type.LONG).helper("E");
    assertThat(sample.shown("A[A[0] U U]")).isEqualTo("A[A[0] U U]");
    assertThat(sample.shown("AG count(w) < count(x) + E()")).isEqualTo("AG (#w < 94)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      AG (p -> q -> AF r); p: p, q: q
      forall i in w: i > 0 -> AG (w[i]@c -> p); w[i]@c: (w@c[1] || w@c[2])
      AG ((p -> q) -> r); (p -> q): (!p || q)
      AG (x / y > 0 -> r); x / y > 0: ((y != 0) && ((x / y) > 0))
      !EF !(p -> q); p: p
      AG !(p -> q) && AG ((p -> q) <-> r) && AG (AF p -> q); ''
      """)
  void listsPremisesInPositivePosition(String spec, String expected) {
    String premises =
        sample.resolve(spec).get(0).premises().stream()
            .map(premise -> premise.text() + ": " + Show.term(premise.condition()))
            .collect(Collectors.joining(", "));
    assertThat(premises).isEqualTo(expected);
  }
}
