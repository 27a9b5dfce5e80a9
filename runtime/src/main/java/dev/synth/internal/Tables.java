package dev.synth.internal;

/**
 * Reads tables of numbers from string constants. As array initialisers, the tables for thousands of
 * threads would not fit in a method.
 */
public final class Tables {
  private Tables() {}

  /** Numbers that each end in a comma. The pieces are joined first. */
  public static long[] longs(String... pieces) {
    String text = String.join("", pieces);
    String[] numbers = text.isEmpty() ? new String[0] : text.split(",", 0);
    long[] values = new long[numbers.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = Long.parseLong(numbers[index]);
    }
    return values;
  }

  /** Rows of such numbers, which each end in a semicolon. */
  public static int[][] rows(String... pieces) {
    String[] texts = String.join("", pieces).split(";", -1);
    int[][] rows = new int[texts.length - 1][];
    for (int row = 0; row < rows.length; row++) {
      long[] values = longs(texts[row]);
      rows[row] = new int[values.length];
      for (int index = 0; index < values.length; index++) {
        rows[row][index] = (int) values[index];
      }
    }
    return rows;
  }
}
