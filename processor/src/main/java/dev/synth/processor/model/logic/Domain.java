package dev.synth.processor.model.logic;

/** The values from {@code min} to {@code max}, inclusive. */
public record Domain(long min, long max) {
  public boolean contains(long value) {
    return min <= value && value <= max;
  }

  public boolean contains(Domain other) {
    return min <= other.min && other.max <= max;
  }

  /** How many values there are, or {@code Long.MAX_VALUE} if more. */
  public long size() {
    long size = max - min + 1;
    return size > 0 ? size : Long.MAX_VALUE;
  }

  @Override
  public String toString() {
    return min + ".." + max;
  }
}
