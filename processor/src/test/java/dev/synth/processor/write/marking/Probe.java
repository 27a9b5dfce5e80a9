package dev.synth.processor.write.marking;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;

/** The opaque code of test programs, and the trace that it shares with their hooks. */
public final class Probe {
  private static final int FUEL = 400;
  private static final List<String> TRACE = new ArrayList<>();
  private static Random choices = new Random(0);
  private static Random faults = new Random(0);
  private static int faultPercent;
  private static int hookFaultPercent;

  private Probe() {}

  /** Starts a run in which so many of the calls, and of the hooks that may, throw. */
  static void reset(long seed, int opaqueFaults, int hookFaults) {
    TRACE.clear();
    choices = new Random(seed * 7919);
    faults = new Random(~seed * 104729);
    faultPercent = opaqueFaults;
    hookFaultPercent = hookFaults;
  }

  static List<String> trace() {
    return List.copyOf(TRACE);
  }

  /** Records a hook that cannot throw. */
  public static boolean note(String event) {
    TRACE.add("#" + event);
    return true;
  }

  /** Records a hook that may throw. */
  public static boolean hook(String event) {
    note(event);
    if (hookFaultPercent > 0 && faults.nextInt(100) < hookFaultPercent) {
      throw new IllegalStateException(event);
    }
    return true;
  }

  public static int op(int id) {
    TRACE.add("op " + id);
    if (choices.nextInt(100) < faultPercent) {
      throw id % 2 == 0
          ? new IllegalArgumentException("" + id)
          : new IllegalStateException("" + id);
    }
    return choices.nextInt(4);
  }

  /** A random condition, which turns false for good so that loops end. */
  public static boolean flip() {
    TRACE.add("flip");
    return TRACE.stream().filter("flip"::equals).count() < FUEL && choices.nextBoolean();
  }

  public static Object any() {
    return flip() ? "b" : (Object) 3;
  }

  public static String word() {
    return List.of("a", "b", "Aa", "BB").get(choices.nextInt(4));
  }

  public static AutoCloseable resource() {
    return flip() ? null : () -> op(2);
  }

  /** The values, with a loop's hook before each test for more. */
  public static <T> Iterable<T> looped(List<T> values, String event) {
    Iterator<T> rest = values.iterator();
    return () ->
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return hook(event) && rest.hasNext();
          }

          @Override
          public T next() {
            return rest.next();
          }
        };
  }

  /** Records a hook just after a value has been computed. */
  public static <T> T then(T value, String event) {
    note(event);
    return value;
  }
}
