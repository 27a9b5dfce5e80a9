package dev.synth.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a thread is in the middle of, so that one which would wait for itself can fail
 * instead. Only methods that others may have to wait for are noted.
 *
 * <p>Two lookups in a {@code ThreadLocal} would cost as much as the rest of a call, so a table by
 * thread number caches it. The table is read with no ordering: a thread uses only an entry that
 * refers to itself, which it must have made, and nobody else touches that entry's fields.
 */
public final class Calls extends WeakReference<Thread> {
  private static final int SLOTS = 1 << 10;
  private static final @Nullable Calls[] CACHE = new Calls[SLOTS];

  private static final ThreadLocal<Calls> CURRENT =
      new ThreadLocal<>() {
        @Override
        protected Calls initialValue() {
          Calls calls = new Calls();
          CACHE[slot(Thread.currentThread())] = calls;
          return calls;
        }
      };

  /** A call is its monitor's number and then its method's: a reference would cost a barrier. */
  private static final int METHOD_BITS = 6;

  /** The latest call, or 0. */
  private long latest;

  /** The calls that it is nested in. */
  private long[] outer = {};

  private int depth;

  private Calls() {
    super(Thread.currentThread());
  }

  @SuppressWarnings("deprecation") // Its replacement needs Java 19.
  private static int slot(Thread thread) {
    return (int) thread.getId() & (SLOTS - 1);
  }

  private static Calls current() {
    Thread thread = Thread.currentThread();
    Calls cached = CACHE[slot(thread)];
    return cached != null && cached.refersTo(thread) ? cached : CURRENT.get();
  }

  /**
   * Notes the start of a call.
   *
   * @param method one bit
   */
  public static void enter(Monitor monitor, long method) {
    Calls calls = current();
    if (calls.latest != 0) {
      calls.nest();
    }
    calls.latest = (monitor.number << METHOD_BITS) | Long.numberOfTrailingZeros(method);
  }

  private void nest() {
    if (depth == outer.length) {
      outer = Arrays.copyOf(outer, 2 * depth + 2);
    }
    outer[depth++] = latest;
  }

  public static void leave() {
    Calls calls = current();
    calls.latest = calls.depth == 0 ? 0 : calls.outer[--calls.depth];
  }

  /**
   * Whether this thread is in one of some methods of a monitor's object.
   *
   * @param own how many of the latest calls to leave out
   */
  public static boolean isWithin(Monitor monitor, long anyOf, int own) {
    Calls calls = current();
    for (int index = 0; index <= calls.depth - own; index++) {
      long call = index == calls.depth ? calls.latest : calls.outer[index];
      if (call >>> METHOD_BITS == monitor.number && (anyOf & (1L << (call % Long.SIZE))) != 0) {
        return true;
      }
    }
    return false;
  }
}
