package dev.synth.processor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplanationTest {
  private static String refusal(String classes) {
    String error = Compiled.snippet(classes).error();
    assertThat(error).startsWith("[synth:unrealizable]");
    return error;
  }

  @Test
  void namesOnlyTheSpecsThatConflictAndASchedule() {
    assertThat(
            refusal(
                """
                @Synthesize
                @Spec("AG x >= 0") @Spec("AG (x == 1 -> y == 1)") @Spec("AG (y == 1 -> x == 1)")
                class A {
                  @Shared private int x, y;
                  @ThreadMethod void left() { x = 1; }
                  @ThreadMethod void right() { y = 1; }
                }
                """))
        .contains("these specs together", "AG (x == 1 -> y == 1)", "AG (y == 1 -> x == 1)")
        .containsPattern("(left, line 5: x|right, line 6: y) = 1")
        .doesNotContain("AG x >= 0", "@Operation");
  }

  @Test
  void namesTheInputsThatFail() {
    assertThat(
            refusal(
                """
                @Synthesize @Spec("AG x < 3") class A {
                  @Shared @Range(min = 0, max = 9) private int x;
                  A(int start) { x = start; }
                }
                """))
        .contains("It fails for the inputs: x == 3; x == 4;", "and 2 more", "From the start");
  }

  @Test
  void pointsAConsumerThatMayOutlastItsProducerToOperations() {
    assertThat(
            refusal(
                """
                @Synthesize @Spec("AG x >= 0") class A {
                  @Shared private int x;
                  @ThreadMethod void produce() { x++; }
                  @ThreadMethod void consume() { while (hashCode() > 0) x--; }
                }
                """))
        .contains("@Operation", "end its loop on a shared flag");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x += 2", "x = 2", "x = 1 / x", "cells[x + 2] = 0"})
  void aStepThatCanNeverBeTakenIsStuck(String step) {
    assertThat(
            refusal(
                """
                @Synthesize class A {
                  @Shared @Range(min = 0, max = 1) private int x;
                  @Shared private final int[] cells = new int[2];
                  @ThreadMethod void run() { %s; }
                }
                """
                    .formatted(step)))
        .contains("within its ranges and array bounds", "run at line 4 (" + step + ") can never");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "AF x == 1 | can put off for ever what AF x == 1 demands",
        "EF x == 2 | no run is as EF x == 2 demands",
        "AG x == 0 | comes to `x = 1` (no guard can prevent it)"
      })
  void saysHowTheScheduleEnds(String spec, String ending) {
    assertThat(
            refusal(
                """
                @Synthesize @Spec("%s") class A {
                  @Shared private int x;
                  @ThreadMethod void run() { if (hashCode() > 0) x = 1; }
                }
                """
                    .formatted(spec)))
        .contains(ending);
  }

  @Test
  void shortensALongSchedule() {
    String error =
        refusal(
            """
            @Synthesize @Spec("AG x < 100") class A {
              @Shared private int x;
              @ThreadMethod void run() { while (true) x++; }
            }
            """);

    assertThat(error).containsPattern("\\.\\.\\. \\d+ more moves \\.\\.\\.").contains("x == 100");
    assertThat(error.lines()).hasSizeLessThan(40);
  }

  @Test
  void namesWhatLimitedObservationLacks() {
    assertThat(
            refusal(
                """
                @Synthesize(observe = Observe.SHARED) @Spec("AG count(run@c) <= 1")
                class A { @ThreadMethod(count = 2) void run() { c: {} } }
                """))
        .contains("no guards over the @Shared fields", "would be enough: count(run@c)");
  }
}
