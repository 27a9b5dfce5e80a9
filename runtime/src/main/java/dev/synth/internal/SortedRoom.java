package dev.synth.internal;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A room for a modelled guard that differs among its waiters, such as {@code free >= wanted}. Each
 * waiter leaves the values that its guard needs, and whoever holds the lock can test it.
 *
 * <p>A <em>search</em> wakes one waiter whose guard is true. While that one is awake, searches look
 * only at a waiter that is still spinning. It searches itself before it next releases the lock,
 * whether it was admitted, gave up or must wait again. So whenever the lock is free and some
 * waiter's guard is true, a waiter is awake: no wake-up is lost or swallowed. All of this is read
 * and written under the lock.
 *
 * <p>Waiters are sorted by a key, and a failed test says how many keys to skip (see {@link Gaps}).
 * So a search passes over any number of waiters at once. After any spinner it tests the first to
 * have arrived, who goes to the back if another is woken instead. So one whose guard stays true is
 * woken in the end, whatever its key.
 */
public final class SortedRoom extends Room {
  /** A waiter with its key and values. */
  public static final class Caller extends Waiter implements Comparable<Caller> {
    private final long[] values;
    private final long arrival;
    private long key;

    private Caller(long key, long arrival, long[] values) {
      this.key = key;
      this.arrival = arrival;
      this.values = values;
    }

    public long value(int index) {
      return values[index];
    }

    @Override
    public int compareTo(Caller other) {
      return key == other.key ? Long.compare(arrival, other.arrival) : Long.compare(key, other.key);
    }
  }

  /** All but the first, whom every search tests anyway. */
  private final NavigableSet<Caller> others = new TreeSet<>();

  /** Comes before every waiter with its key. */
  private final Caller probe = new Caller(0, -1, new long[0]);

  private @Nullable Caller lowest;
  private long highestKey;
  private long arrivals;
  private boolean isAtSpinner;

  public SortedRoom(StepLock lock) {
    super(lock);
  }

  public Waiter join(long key, long... values) {
    Caller caller = new Caller(key, arrivals++, values);
    if (first != null) {
      others.add(caller);
      noteEnds();
    }
    append(caller);
    return caller;
  }

  @Override
  public void leave(Waiter waiter) {
    Waiter unsorted = waiter == first ? waiter.next : waiter;
    unlink(waiter);
    if (unsorted != null) {
      others.remove((Caller) unsorted);
      noteEnds();
    }
  }

  private void noteEnds() {
    lowest = others.isEmpty() ? null : others.first();
    highestKey = others.isEmpty() ? 0 : others.last().key;
  }

  /** The waiter to test first, or null if no search is needed. */
  public @Nullable Caller search() {
    Waiter spinner = spinner();
    isAtSpinner = spinner != null;
    return isAtSpinner ? (Caller) spinner : oldest();
  }

  private @Nullable Caller oldest() {
    return awake == null ? (Caller) first : null;
  }

  /**
   * The waiter to test after one whose guard was false.
   *
   * @param gap for how many keys, starting with that waiter's, the guard is sure to be false
   */
  public @Nullable Caller after(Caller tested, long gap) {
    if (isAtSpinner) {
      isAtSpinner = false;
      return oldest();
    } else if (tested == first) {
      return lowest;
    } else if (gap == 0) {
      return others.higher(tested);
    } else if (Long.compareUnsigned(gap, highestKey - tested.key) > 0) {
      return null;
    }
    probe.key = tested.key + gap;
    return others.ceiling(probe);
  }

  /** Ends a search. */
  public void wake(Caller found) {
    if (isAtSpinner) {
      wakeOutOfOrder(found);
      return;
    }
    if (first instanceof Caller passedOver && passedOver != found) {
      sendToBack(passedOver);
    }
    wakeInOrder(found);
  }

  private void sendToBack(Caller oldest) {
    try {
      others.add(oldest);
    } catch (OutOfMemoryError exhausted) {
      // It stays first for now, which affects only who is tested first.
      return;
    }
    leave(oldest);
    append(oldest);
  }
}
