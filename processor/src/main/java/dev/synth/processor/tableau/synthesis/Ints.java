package dev.synth.processor.tableau.synthesis;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A growing list of ints, also used as a stack. */
final class Ints {
  private int[] values = new int[8];
  private int size;

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  int pop() {
    return values[--size];
  }

  void retain(IntPredicate keep) {
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (keep.test(values[index])) {
        values[kept++] = values[index];
      }
    }
    size = kept;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
