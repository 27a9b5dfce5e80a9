package dev.synth.internal;

import java.util.Arrays;

/**
 * The calls that a thread is in the middle of, so that one which would wait for itself can fail
 * instead. Only methods that others may have to wait for are noted.
 */
public final class Calls {
  private static final ThreadLocal<Calls> CURRENT =
      new ThreadLocal<>() {
        @Override
        protected Calls initialValue() {
          return new Calls();
        }
      };

  /** By number, because storing a reference would cost a barrier on every call. */
  private long[] monitors = new long[2];

  private long[] methods = new long[2];
  private int depth;

  private Calls() {}

  /**
   * Notes the start of a call.
   *
   * @param method one bit
   */
  public static void enter(Monitor monitor, long method) {
    Calls calls = CURRENT.get();
    if (calls.depth == calls.methods.length) {
      calls.monitors = Arrays.copyOf(calls.monitors, 2 * calls.depth);
      calls.methods = Arrays.copyOf(calls.methods, 2 * calls.depth);
    }
    calls.monitors[calls.depth] = monitor.number;
    calls.methods[calls.depth++] = method;
  }

  public static void leave() {
    CURRENT.get().depth--;
  }

  /**
   * Whether this thread is in one of some methods of a monitor's object.
   *
   * @param own how many of the latest calls to leave out
   */
  public static boolean isWithin(Monitor monitor, long anyOf, int own) {
    Calls calls = CURRENT.get();
    for (int index = 0; index < calls.depth - own; index++) {
      if (calls.monitors[index] == monitor.number && (calls.methods[index] & anyOf) != 0) {
        return true;
      }
    }
    return false;
  }
}
