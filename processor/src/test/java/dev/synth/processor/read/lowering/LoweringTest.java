package dev.synth.processor.read.lowering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is modelled and what is not, as the verdict and the report show it. */
class LoweringTest {
  private static Compiled compile(String spec, String body, String helpers, String... options) {
    return Compiled.snippet(
        """
        @Synthesize @Spec("%s") class A {
          @Shared private int x;
          @Shared private int y = 12;
          @ThreadMethod void run(@Range(min = 0, max = 2) int p) { %s }
          %s
        }
        """
            .formatted(spec, body, helpers),
        options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          45  | int s = 0; for (int i = 0; i < 10; i++) s += i; x = s; |
          7   | int i = 0; while (i < 50) { if (++i == 7) break; } x = i; |
          2   | int i = 0; for (; i < 5; i++) { if (i == 2) { x = 2; return; } } x = 9; |
          78  | x = f(y); | int f(int n) { int s = 0; while (n > 0) s += n--; return s; }
          4   | x = f(y, 8); | int f(int a, int b) { return b == 0 ? a : f(b, a % b); }
          12  | int k = f(); x = k; | @Atomic int f() { if (y < 0) throw new Error(); return y; }
          5   | f(); | @Atomic void f() { try { x = 1; throw new Error(); } catch (Throwable t) { x = 5; } }
          1   | x = f(1); | int f(int n) { return (n > 1 ? 2L : n) << 32 > 5 ? 1 : 0; }
          1   | x = f(1); | int f(int n) { return (switch (n) { case 1 -> n; default -> 2L; }) << 32 > 5 ? 1 : 0; }
          2   | f(); | @Atomic void f() { x = switch (y) { case 12 -> 2; default -> throw new Error(); }; }
          3   | x = s.equals(Thread.State.NEW) ? 3 : 4; | @Shared private Thread.State s = Thread.State.NEW;
          """)
  void followsValuesExactly(int result, String body, String helpers) {
    String more = helpers == null ? "" : helpers;

    compile("AF (done(run) && x == " + result + ")", body, more).succeeded();
    assertThat(compile("EF (done(run) && x != " + result + ")", body, more).error())
        .startsWith("[synth:unrealizable]");
  }

  @Test
  void aHelperThatOutrunsItsInliningIsOpaque() {
    String helper = "int f(int n) { int s = 0; while (n > 0) s += n--; return s; }";

    assertThat(compile("AG x == 0", "y = 999; if (f(y) == 0) x = 1;", helper).error())
        .contains("comes to `x = 1`");
  }

  @Test
  void aLoopWithoutStepsCostsNoStates() {
    String body = "long sum = 0; for (int i = 0; i < 1_000_000; i++) sum += i; x = 1;";

    assertThat(compile("EF x == 1", body, "", "-Asynth.maxStates=100").report("A"))
        .doesNotContain("treated as opaque");
  }

  @Test
  void aCounterIsLeftOutOnlyIfTheModelIsTooLarge() {
    String body = "for (int i = 0; i < 12; i++) { x = 1; x = 0; }";

    assertThat(compile("AG x < 2", body, "").report("A")).doesNotContain("treated as opaque");
    assertThat(compile("AG x < 2", body, "", "-Asynth.maxStates=40").report("A"))
        .contains("run.i treated as opaque for their size");
  }

  @Test
  void aFieldThatNothingDependsOnIsNotTracked() {
    assertThat(compile("AG x == 0", "while (true) y++;", "").report("A")).doesNotContain("y' ==");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = y / p;",
        "int k = p; int j = 2 * k; x = y / j;",
        "@Range(min = 0, max = 2) int k = hashCode(); x = y / k;",
        "y = 0; if (toString().isEmpty() && hashCode() % y == 0) {}"
      })
  void aFaultOfArgumentsOrOpaqueValuesIsThrownAndNotHeld(String body) {
    assertThat(compile("AG x >= 0", body, "").report("A")).doesNotContain("waits until");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int k = x + p; y = 1 / k + y;",
        "if (hashCode() % x == 0) {}",
        "if (Math.floorMod(hashCode(), x) == 0) {}",
        "none[hashCode()] = 1;"
      })
  void anyOtherFaultIsHeld(String body) {
    assertThat(compile("AG x >= 0", body, "@Shared private final int[] none = {};").error())
        .startsWith("[synth:unrealizable]")
        .contains("can never go on");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x += hashCode();", "x = y + hashCode();", "if (x > hashCode() + y) {}"})
  void refusesACallBetweenTwoAccesses(String body) {
    assertThat(compile("AG true", body, "").error())
        .startsWith("[synth:unsupported] the call of hashCode comes between two accesses")
        .contains("in a local first", "@Atomic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "int t = hashCode(); | give it a small @Range",
        "int t = 0; String.valueOf(t = x); | assign it in a statement of its own"
      })
  void refusesANamedLocalThatItCannotFollow(String body, String remedy) {
    assertThat(compile("AG run.t >= 0", body, "").error())
        .startsWith("[synth:unsupported] a spec names the local t")
        .contains(remedy);
  }
}
