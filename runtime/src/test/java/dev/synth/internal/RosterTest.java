package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RosterTest {
  @Test
  void handsOutEachNumberOnceAndNoMore() {
    Roster roster = new Roster("A.run", 10_000);

    assertThat(IntStream.range(0, 10_000).parallel().map(i -> roster.claim()).sorted().toArray())
        .isEqualTo(IntStream.range(0, 10_000).toArray());
    assertThatIllegalStateException()
        .isThrownBy(roster::claim)
        .withMessage("A.run has been called 10000 times already, which is its count");
  }

  @Test
  void refusesAnIdThatIsOutOfRangeOrTaken() {
    Roster roster = new Roster("A.run", 2);

    assertThat(roster.claim(1)).isOne();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> roster.claim(-1))
        .withMessage("the @Id of A.run is -1, outside 0..1");
    assertThatIllegalArgumentException().isThrownBy(() -> roster.claim(2));
    assertThatIllegalStateException()
        .isThrownBy(() -> roster.claim(1))
        .withMessage("A.run has been called with the @Id 1 already");
    assertThat(roster.claim(0)).isZero();
  }
}
