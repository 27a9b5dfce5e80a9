package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void copiesArraysOfEveryModelledType() {
    long[] longs = {1L << 40};

    assertThat(Values.ints(new byte[] {-1}, "a", -1, 1)).containsExactly(-1);
    assertThat(Values.ints(new char[] {'\uffff'}, "a", 0, 65535)).containsExactly(65535);
    assertThat(Values.ints(new Thread.State[] {Thread.State.BLOCKED}, "a", 0, 5))
        .containsExactly(2);
    assertThat(Values.longs(longs, "a", 0, 1L << 40)).isEqualTo(longs).isNotSameAs(longs);
    assertThat(Values.booleans(new boolean[] {true})).containsExactly(true);
  }

  @Test
  void refusesValuesOutsideTheirDomain() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Values.ints(new short[] {0, 4}, "cells", 0, 3))
        .withMessage("cells is 4, outside its @Range 0..3");
    assertThatIllegalArgumentException().isThrownBy(() -> Values.longs(new long[] {-1}, "a", 0, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Values.ordinal(null, "mode"))
        .withMessage("mode is modelled, so it cannot be null");
    assertThatThrownBy(() -> Values.index(2, 2))
        .isInstanceOf(ArrayIndexOutOfBoundsException.class)
        .hasMessage("Index 2 out of bounds for length 2");
  }

  @Test
  void guardsNeverThrow() {
    assertThat(Values.quotient(-7, 2)).isEqualTo(-3);
    assertThat(Values.quotient(7, 0)).isZero();
    assertThat(Values.remainder(7L, 0L)).isZero();
    assertThat(Values.element(new int[] {5}, 0)).isEqualTo(5);
    assertThat(Values.element(new int[] {5}, 1L << 32)).isZero();
    assertThat(Values.element(new boolean[] {true}, -1)).isFalse();
  }
}
