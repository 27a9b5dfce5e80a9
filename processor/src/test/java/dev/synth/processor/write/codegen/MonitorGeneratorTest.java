package dev.synth.processor.write.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MonitorGeneratorTest {
  private static final String MONITOR =
      Compiled.snippet(
              """
              @Synthesize @Spec("AG (0 <= a && a + b <= 1 && 0 <= b)") class A {
                @Shared private int b, a, unrelated;
                @ThreadMethod(count = 2) void run() {
                  a++;
                  swap();
                  unrelated++;
                  b--;
                }
                @Atomic private void swap() { b++; a--; }
                int sum() { return unrelated + b + a; }
              }
              """)
          .monitor("A");
  private static final String COARSE =
      MONITOR.substring(MONITOR.indexOf("class Coarse"), MONITOR.indexOf("class Fine"));
  private static final String FINE =
      MONITOR.substring(MONITOR.indexOf("class Fine"), MONITOR.indexOf("class Tuned"));

  private static List<String> matches(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }

  private static List<String> methods(String subclass) {
    return matches(subclass, "(?sm)^    \\w[^\n]*\\) [^\n]*\\{$.*?^    }");
  }

  private static String method(String subclass, String name) {
    return methods(subclass).stream()
        .filter(method -> method.startsWith("    void " + name + "("))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void onlyAGuardThatCanBeFalseHasACondition() {
    assertThat(matches(COARSE, "Condition \\w+")).containsExactly("Condition runLine4Ready");
    assertThat(matches(FINE, "final Gate \\w+")).containsExactly("final Gate runLine4Gate");
  }

  @Test
  void onlyAStepThatCanFreeAGuardSignalsIt() {
    assertThat(method(COARSE, "runLine7End")).contains("runLine4Ready.signalAll()");
    assertThat(method(FINE, "runLine7End")).contains("runLine4Gate.wake()");
    for (String other : List.of("runLine4End", "runLine5End", "runLine6End")) {
      assertThat(method(COARSE, other)).doesNotContain("signal");
      assertThat(method(FINE, other)).doesNotContain("wake");
    }
  }

  @Test
  void fineLocksAreTakenInOneOrderAndOnlyWhereNeeded() {
    List<List<String>> taken =
        methods(FINE).stream().map(method -> matches(method, "\\w+(?=Lock\\.lock)")).toList();

    assertThat(taken)
        .contains(List.of("unrelated"), List.of("a", "b"), List.of("a", "b", "unrelated"))
        .allSatisfy(locks -> assertThat(locks).isSorted());
  }

  @Test
  void aFineMonitorWaitsAndWakesWithNoVariableLocked() {
    String[] waitingAndRefusing = method(FINE, "runLine4").split("catch \\(OutOfMemoryError", 2);
    assertThat(waitingAndRefusing[0]).contains("Gate.await").doesNotContain("Lock.lock()");
    assertThat(waitingAndRefusing[1]).doesNotContain("await");
    assertThat(method(FINE, "runLine7End").split("wake")[1]).doesNotContain("unlock");
  }

  @Test
  void hooksQuoteTheirSourceLine() {
    assertThat(method(COARSE, "runLine5")).contains("// Sample.java:5  swap()");
  }

  @Test
  void theSourceIsAsciiWhateverTheUserWrote() {
    assertThat(
            Compiled.snippet(
                    "@Synthesize class A { @Shared private int größe;"
                        + " @ThreadMethod void 読む() { größe++; } }")
                .monitor("A"))
        .matches("\\p{ASCII}*")
        .contains("gr\\u00f6\\u00dfe");
  }
}
