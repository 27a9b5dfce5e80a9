package dev.synth.processor.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.Sources;
import dev.synth.processor.read.spec.Specs;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Thread methods that share nothing are solved apart. */
class PartsTest {
  private static final int PAIRS = 8;

  /** Pairs that take turns, which needs memory and a form of spec that induction does not take. */
  private static String pairs(int count, String moreSpecs) {
    String specs =
        """
        @Spec("A[!b#@say U a#@say] && AG !(a#@say && b#@say)")
        @Spec("AG (a#@say -> A[a#@say U A[!a#@say U b#@say]])")
        @Spec("AG (b#@say -> A[b#@say U A[!b#@say U a#@say]])")
        """;
    String methods =
        """
        @ThreadMethod void a#(Runnable r) { while (true) { say: r.run(); } }
        @ThreadMethod void b#(Runnable r) { while (true) { say: r.run(); } }
        """;
    Function<String, String> each =
        text ->
            IntStream.range(0, count)
                .mapToObj(pair -> text.replace("#", "" + pair))
                .collect(Collectors.joining());
    return "import dev.synth.*;\n@Synthesize\n"
        + each.apply(specs)
        + moreSpecs
        + " class Pairs {\n"
        + each.apply(methods)
        + "}";
  }

  private static int parts(String source) {
    UserClass owner = Sources.read(source);
    return Parts.of(owner, Specs.resolve(owner, new SpecCalls(owner))).size();
  }

  @Test
  void sixteenThreadsInPairsGetAMemoryCellForEachPair() {
    Pipeline.Result result = Pipeline.run(Sources.read(pairs(PAIRS, "")), Options.DEFAULT);
    assertThat(result.report().text())
        .contains(
            PAIRS + " independent parts",
            "waits until turns[0] == 0",
            "waits until turns[7] != 0",
            "sets turns[7] = 1");
    assertThat(result.monitor().text()).contains("int[] turns = new int[8]", "turns[7] = 1;");
  }

  @Test
  void aConjunctAboutTwoPartsJoinsThem() {
    assertThat(parts(pairs(3, ""))).isEqualTo(3);
    assertThat(parts(pairs(3, "@Spec(\"AG (!(a0@say && a1@say) && count(a2@say) <= 1)\")")))
        .isEqualTo(2);
  }

  @Test
  void aNextOperatorCountsEverybodysSteps() {
    assertThat(parts(pairs(3, "@Spec(\"AG (a0@say -> EX true)\")"))).isEqualTo(1);
  }

  @Test
  void onePartThatCannotBeMetRefusesTheClass() {
    UserClass owner = Sources.read(pairs(PAIRS, "@Spec(\"AG !b5@say\")"));
    assertThatThrownBy(() -> Pipeline.run(owner, Options.DEFAULT))
        .hasMessageContainingAll("[synth:unrealizable]", "b5@say");
  }
}
