package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TablesTest {
  @Test
  void aNumberMaySpanPieces() {
    assertThat(Tables.longs("1,-9223372036", "854775808,", "0,"))
        .containsExactly(1, Long.MIN_VALUE, 0);
    assertThat(Tables.longs("")).isEmpty();
  }

  @Test
  void emptyRowsKeepTheirPlaces() {
    assertThat(Tables.rows(";1,2", ",;;")).isDeepEqualTo(new int[][] {{}, {1, 2}, {}});
    assertThat(Tables.rows().length).isZero();
  }
}
