package dev.synth.internal;

/**
 * The lines in which threads that must not starve wait, and who gives way to which. Tickets come
 * from one counter, so any two waiters have an order. The monitor locks around every call.
 */
public final class Lines {
  /** The ticket of a thread that stands in no line, which is newer than any other. */
  public static final long NO_TICKET = Long.MAX_VALUE;

  private final Line[] lines;
  private final int[][] yieldsTo;
  private long nextTicket;

  /**
   * @param yieldsTo for each contender, the lines that it gives way to
   */
  public Lines(int count, int[][] yieldsTo) {
    this.yieldsTo = yieldsTo;
    lines = new Line[count];
    for (int line = 0; line < count; line++) {
      lines[line] = new Line();
    }
  }

  public long join(int line) {
    lines[line].add(nextTicket);
    return nextTicket++;
  }

  public void leave(int line, long ticket) {
    lines[line].remove(ticket);
  }

  /** Whether a contender must let an older ticket go first. */
  public boolean yields(int contender, long ticket) {
    for (int line : yieldsTo[contender]) {
      if (lines[line].oldest() < ticket) {
        return true;
      }
    }
    return false;
  }

  /** Tickets in order, in a ring whose size is a power of two. */
  private static final class Line {
    private long[] ring = new long[2];
    private int head;
    private int size;

    long oldest() {
      return size == 0 ? NO_TICKET : ring[head];
    }

    void add(long ticket) {
      if (2 * size >= ring.length) {
        grow();
      }
      ring[slot(size++)] = ticket;
    }

    /** It grows early, so that a thread which finds no memory still has room for its ticket. */
    private void grow() {
      try {
        long[] larger = new long[2 * ring.length];
        for (int index = 0; index < size; index++) {
          larger[index] = ring[slot(index)];
        }
        ring = larger;
        head = 0;
      } catch (OutOfMemoryError exhausted) {
        if (size == ring.length) {
          throw exhausted;
        }
      }
    }

    /** The oldest is nearly always the one to go, so this works from that end. */
    void remove(long ticket) {
      long carried = ring[head];
      for (int index = 1; carried != ticket; index++) {
        long next = ring[slot(index)];
        ring[slot(index)] = carried;
        carried = next;
      }
      head = slot(1);
      size--;
    }

    private int slot(int index) {
      return (head + index) & (ring.length - 1);
    }
  }
}
