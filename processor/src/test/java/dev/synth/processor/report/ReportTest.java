package dev.synth.processor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String REPORT =
      Compiled.snippet(
              """
              @Synthesize @Spec("AG (0 <= stock && stock <= SHELF)") @Spec("AG count(sell@till) < 2")
              class Shop {
                static final int SHELF = 3;
                @Shared private int stock;
                @Shared private long sales;
                @ThreadMethod void fill() { while (true) stock++; }
                @ThreadMethod(count = 2) void sell(Runnable pay) throws InterruptedException {
                  while (true) {
                    stock--;
                    till: pay.run();
                    sales++;
                  }
                }
              }
              """)
          .report("Shop");

  @Test
  void showsGuardsInTheUsersTermsByLine() {
    assertThat(REPORT)
        .containsIgnoringWhitespaces("line 6: stock++ waits until stock < SHELF")
        .containsIgnoringWhitespaces("line 9: stock-- waits until stock > 0 gives up at an")
        .containsIgnoringWhitespaces("line 10: enter till waits until count(sell@till) == 0")
        .contains("then wakes fill at line 6: stock++", "breaks the monitor");
  }

  @Test
  void dropsGuardsThatAreAlwaysTrue() {
    assertThat(REPORT).containsPattern("line 11: sales\\+\\+\n(?! *waits)");
  }

  @Test
  void listsTheSpecsTheAddedStateAndTheProgramsFormula() {
    assertThat(REPORT)
        .containsSubsequence(
            "Shop (Sample.java)",
            "AG count(sell@till) < 2",
            "Shared state added",
            "count(sell@till)",
            "The program as a formula",
            "loc(sell[1]) == absent && stock == 0)",
            "AG (loc(t) == line6 -> AX{t} (",
            "stock' == stock + 1");
  }

  @Test
  void twoClassesOfOneNameGetAReportEach() {
    Compiled compiled =
        Compiled.snippet(
            "class P { @Synthesize static class A {} } class Q { @Synthesize static class A {} }");

    assertThat(compiled.report("A")).startsWith("P$A");
    assertThat(compiled.report("Q$A")).startsWith("Q$A");
  }

  @Test
  void aBinaryNameThatIsTakenTooGetsANumber() {
    Compiled compiled =
        Compiled.snippet("class P { @Synthesize static class A {} } @Synthesize class A {}");

    assertThat(compiled.report("A")).startsWith("P$A");
    assertThat(compiled.report("A-2")).startsWith("A ");
  }
}
