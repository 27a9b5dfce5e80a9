package dev.synth.processor.model.program;

import java.util.Arrays;

/** Numbers tuples of one width in the order of their first appearance, in flat arrays. */
public final class Tuples {
  private final int width;
  private int[] cells;

  /** A hash above a number plus one, so that probing and growing seldom touch the cells. */
  private long[] table = new long[64];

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

  int[] copy(int tuple) {
    return Arrays.copyOfRange(cells, tuple * width, (tuple + 1) * width);
  }

  /** The tuple's number, which is the old {@link #size} if it is new. */
  public int intern(int... tuple) {
    int hash = 0;
    for (int value : tuple) {
      hash = (hash + value) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int number = (int) table[slot] - 1;
      if (hashOf(table[slot]) == hash
          && Arrays.equals(cells, number * width, (number + 1) * width, tuple, 0, width)) {
        return number;
      }
    }
    if ((size + 1) * width > cells.length) {
      cells = Arrays.copyOf(cells, cells.length + cells.length / 2 + width);
    }
    System.arraycopy(tuple, 0, cells, size * width, width);
    size++;
    table[slot] = (long) hash << Integer.SIZE | size;
    if (size * 2 > table.length) {
      grow();
    }
    return size - 1;
  }

  private static int hashOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private void grow() {
    long[] old = table;
    table = new long[old.length * 2];
    for (long entry : old) {
      if (entry != 0) {
        int slot = hashOf(entry) & (table.length - 1);
        while (table[slot] != 0) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = entry;
      }
    }
  }
}
