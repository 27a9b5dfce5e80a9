package dev.synth.processor.diagnostic;

/** What a synthesis is doing and how far it is. One thread reports, and another may read. */
public final class Status {
  private volatile String activity = "reading the specs";
  private volatile String unit = "";
  private volatile long done;
  private volatile long total;

  /**
   * Starts on something new.
   *
   * @param newUnit what {@link #reached} counts, in the plural
   */
  public void begin(String newActivity, String newUnit) {
    done = 0;
    total = 0;
    activity = newActivity;
    unit = newUnit;
  }

  /** The total may still grow. */
  public void reached(long nowDone, long knownTotal) {
    total = knownTotal;
    done = nowDone;
  }

  @Override
  public String toString() {
    return total == 0 ? activity : activity + ", " + done + " of " + total + " " + unit;
  }
}
