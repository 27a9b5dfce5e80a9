package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;

class GapsTest {
  /** A byte stands for any width: every value and bound can be tried. */
  @Test
  void aGapEndsAtTheFirstValueForWhichTheComparisonHolds() {
    for (long value = Byte.MIN_VALUE; value <= Byte.MAX_VALUE; value++) {
      for (long each = Byte.MIN_VALUE; each <= Byte.MAX_VALUE; each++) {
        long bound = each;
        assertThat(Gaps.atLeast(value, bound)).isEqualTo(stepsUntil(value, v -> v >= bound));
        assertThat(Gaps.atMost(value, bound, Byte.MAX_VALUE))
            .isEqualTo(stepsUntil(value, v -> v <= bound));
        assertThat(Gaps.equal(value, bound, Byte.MAX_VALUE))
            .isBetween(value == bound ? 0L : 1L, stepsUntil(value, v -> v == bound));
      }
    }
  }

  private static long stepsUntil(long value, LongPredicate holds) {
    long steps = 0;
    while (!holds.test((byte) (value + steps))) {
      steps++;
    }
    return steps;
  }

  @Test
  void aGapTooLongForALongIsCutShort() {
    assertThat(Gaps.atLeast(Long.MIN_VALUE, Long.MAX_VALUE)).isEqualTo(Gaps.ALL);
    assertThat(Gaps.atMost(Long.MIN_VALUE + 1, Long.MIN_VALUE, Long.MAX_VALUE)).isEqualTo(Gaps.ALL);
    assertThat(Gaps.atMost(0, -1, Long.MAX_VALUE)).isEqualTo(Gaps.ALL);
  }
}
