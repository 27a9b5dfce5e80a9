package dev.synth.processor.program;

import java.util.Arrays;

/** Numbers tuples of one width in the order of their first appearance, in flat arrays. */
public final class Tuples {
  private final int width;
  private int[] cells;
  private int[] table = new int[64];
  private int size;

  public Tuples(int width) {
    this.width = width;
    this.cells = new int[width * 16];
  }

  public int size() {
    return size;
  }

  public int get(int tuple, int column) {
    return cells[tuple * width + column];
  }

  public int[] copy(int tuple) {
    return Arrays.copyOfRange(cells, tuple * width, (tuple + 1) * width);
  }

  /** The tuple's number, which is the old {@link #size} if it is new. */
  public int intern(int... tuple) {
    int slot = slot(tuple, 0);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    if ((size + 1) * width > cells.length) {
      cells = Arrays.copyOf(cells, cells.length + cells.length / 2 + width);
    }
    System.arraycopy(tuple, 0, cells, size * width, width);
    table[slot] = ++size;
    if (size * 2 > table.length) {
      table = new int[table.length * 2];
      for (int number = 0; number < size; number++) {
        table[slot(cells, number * width)] = number + 1;
      }
    }
    return size - 1;
  }

  private int slot(int[] source, int from) {
    int hash = 0;
    for (int i = from; i < from + width; i++) {
      hash = (hash + source[i]) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int slot = hash & (table.length - 1);
    while (table[slot] != 0) {
      int start = (table[slot] - 1) * width;
      if (Arrays.equals(cells, start, start + width, source, from, from + width)) {
        break;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
