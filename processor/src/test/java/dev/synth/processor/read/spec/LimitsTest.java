package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private final Sample sample = new Sample();

  @Test
  void largeRealSpecsFit() {
    List<Requirement> specs =
        sample.resolve(
            "forall i in seat: AG !(seat[i]@c && seat[(i + 1) % 1000]@c)",
            "forall i in seat: AG (wants(seat[i]@c) -> AF seat[i]@c)",
            "forall i in crowd: forall j in crowd: i != j -> AG !(crowd[i]@c && crowd[j]@c)",
            "forall i in crowd: forall j in crowd: AG (wants(crowd[i]@c) && crowd[j]@c -> AF crowd[i]@c)");
    assertThat(specs.stream().map(spec -> ((Formula.And) spec.formula()).parts().size()))
        .containsExactly(1000, 1000, 9900, 10_000);
  }

  @Test
  void longChainsDoNotCountAsNesting() {
    assertThat(sample.resolve("AG (" + "x / y > 0 && ".repeat(3000) + "p)").size()).isOne();
  }

  @Test
  void nestedEquivalencesAndHelperResultsAreShared() {
    assertThat(
            sample
                .resolve("AF p" + " <-> AF q".repeat(150), "AG (heavy() / heavy() > 0 -> p)")
                .size())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      (; )
      !; ''
      'AG '; ''
      EF; ''
      'p -> '; ''
      ''; ' <-> p'
      ''; ' == p'
      'p ? p : '; ''
      'p ? '; ' : p'
      'A[p U '; ]
      'p && ('; )
      (boolean); ''
      a[; ]
      width(; )
      ''; .x
      'forall i in '; ''
      """)
  void deepNestingIsALimit(String before, String after) {
    String spec = "AG " + before.repeat(3000) + " p" + after.repeat(3000);
    assertThat(sample.error(spec)).startsWith("[synth:limit] the spec nests more than 200 deep");
  }

  @Test
  void nestingJustWithinTheLimitResolves() {
    assertThat(
            sample
                .resolve(
                    "AG " + "inverse(".repeat(195) + "x" + ")".repeat(195) + " > 0",
                    "AX ".repeat(195) + "p")
                .size())
        .isEqualTo(2);
  }

  @Test
  void longTextIsALimit() {
    assertThat(sample.error("AG p" + " ".repeat(Limits.MAX_LENGTH)))
        .startsWith("[synth:limit] the spec is longer than");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "forall i in -9223372036854775808L..9223372036854775807L: AG p",
        "forall i in seat: forall j in seat: AG (seat[i]@c -> AF seat[j]@c)",
        "AG forall i in seat: heavy() > i",
        "AG forall i in seat: seat[x]@c && forall j in seat: Math.floorMod(x, y) / x > j"
      })
  void hugeExpansionIsALimit(String spec) {
    assertThat(sample.error(spec)).startsWith("[synth:limit] the specs of this class expand");
  }

  @Test
  void theSizeLimitIsForTheWholeClass() {
    String half = "forall i in 1..500000: true";
    assertThat(sample.problems(half, half, "AG p"))
        .extracting(problem -> problem.position().line())
        .containsExactly(1);
  }
}
