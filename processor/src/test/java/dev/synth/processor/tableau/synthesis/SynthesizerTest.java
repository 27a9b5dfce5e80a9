package dev.synth.processor.tableau.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.tableau.Classics;
import dev.synth.processor.tableau.Subject;
import dev.synth.processor.tableau.check.Checker;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynthesizerTest {
  private static final String FLAGS =
      """
      @Synthesize(%s) %s
      class Flags {
        @Shared private boolean a;
        @Shared private boolean b;
        static native boolean coin();
        @ThreadMethod void p() { while (true) { %s } }
        @ThreadMethod void q() { while (true) { b = !b; } }
      }
      """;

  private static Subject flags(String options, String body, String... specs) {
    String annotations =
        Arrays.stream(specs)
            .map(spec -> "@Spec(\"" + spec + "\")")
            .collect(Collectors.joining(" "));
    return Subject.of(FLAGS.formatted(options, annotations, body));
  }

  /** Whether guards exist. Any that do must pass the check. */
  private static boolean isRealizable(Subject subject) {
    Optional<Controller> controller = subject.controller();
    controller
        .map(subject::decompose)
        .map(regions -> Checker.check(regions, subject.specs(), Subject.budget()))
        .ifPresent(verdict -> assertThat(verdict.failures()).isEmpty());
    return controller.isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "AG !(a && b), true, true",
    "AG !a, false, true",
    "AG AF a && AG AF b && AG !(a && b), true, true",
    "AG AF (a && b), true, true",
    "EG !a && AG EF a, true, true",
    "EG !a && AF a, false, false",
    "AG AF b && EG !a, true, true",
    "EX a && EX b, true, true",
    "AX a && EX b, false, false",
    "AX{q} false && AF b, true, true",
    "A[!b U a] && E[!a U b], false, false",
    "(AG a) || AG !(a && b), true, true",
  })
  void verdicts(String spec, boolean fair, boolean plain) {
    assertThat(isRealizable(flags("", "a = !a;", spec))).isEqualTo(fair);
    assertThat(isRealizable(flags("semantics = Semantics.PLAIN", "a = !a;", spec)))
        .isEqualTo(plain);
  }

  @Test
  void noGuardChoosesAnOpaqueValue() {
    assertThat(isRealizable(flags("", "a = coin();", "AG EF a"))).isTrue();
    assertThat(isRealizable(flags("", "a = coin();", "AF a"))).isFalse();
  }

  @Test
  void memoryIsAddedOnlyWhereAStateMustBeTreatedInTwoWays() {
    assertThat(Classics.MUTEX.subject().controller().orElseThrow().memorySize()).isOne();
    assertThat(Classics.FAIR_MUTEX.subject().controller().orElseThrow().memorySize()).isEqualTo(2);
  }

  @Test
  void limitedObservationSeesFieldsButNotPlaces() {
    String shared = "observe = Observe.SHARED";
    assertThat(isRealizable(flags(shared, "a = !a;", "AG !(a && b)"))).isTrue();
    Subject blind = flags(shared, "here: { coin(); }", "AG !(p@here && b)");
    assertThat(blind.synthesizer().synthesize(blind.specs())).isPresent();
    Synthesizer.Limited limited = blind.synthesizer().synthesizeLimited(blind.specs());
    assertThat(limited.controller()).isEmpty();
    assertThat(limited.wasExhaustive()).isTrue();
  }

  @Test
  void aConflictLeavesOutTheSpecsThatPlayNoPart() {
    Subject subject = flags("", "a = !a;", "AG !(a && b)", "AG AF b", "AF (a && b)");
    Conflict conflict = subject.synthesizer().explain(subject.specs());
    assertThat(conflict.specs())
        .map(Requirement::text)
        .containsExactly("AG !(a && b)", "AF (a && b)");
    assertThat(conflict.ending()).isEqualTo(Conflict.Ending.PUT_OFF);
    assertThat(conflict.culprit()).map(Requirement::text).hasValue("AF (a && b)");
  }
}
