package dev.synth.internal;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Takes the user's values into a monitor, and evaluates guards without ever throwing. */
public final class Values {
  private Values() {}

  public static int inRange(int value, String name, long min, long max) {
    Checks.range(value, name, min, max);
    return value;
  }

  public static long inRange(long value, String name, long min, long max) {
    Checks.range(value, name, min, max);
    return value;
  }

  public static int ordinal(@Nullable Enum<?> value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + " is modelled, so it cannot be null");
    }
    return ordinalOf(value);
  }

  @SuppressWarnings("EnumOrdinal") // The model numbers an enum's constants the same way.
  private static int ordinalOf(Enum<?> value) {
    return value.ordinal();
  }

  /** The index of an array access, which fails as the access would. */
  public static int index(int index, int length) {
    if (index < 0 || index >= length) {
      throw new ArrayIndexOutOfBoundsException(
          "Index " + index + " out of bounds for length " + length);
    }
    return index;
  }

  /** A checked copy of an array of enum constants, or of any integral type but {@code long}. */
  public static int[] ints(Object array, String name, long min, long max) {
    int[] copy = new int[Array.getLength(array)];
    for (int i = 0; i < copy.length; i++) {
      copy[i] =
          array instanceof Enum<?>[] constants
              ? ordinal(constants[i], name)
              : inRange(Array.getInt(array, i), name, min, max);
    }
    return copy;
  }

  public static long[] longs(Object array, String name, long min, long max) {
    long[] copy = ((long[]) array).clone();
    for (long value : copy) {
      Checks.range(value, name, min, max);
    }
    return copy;
  }

  public static boolean[] booleans(Object array) {
    return ((boolean[]) array).clone();
  }

  public static int element(int[] array, long index) {
    return index >= 0 && index < array.length ? array[(int) index] : 0;
  }

  public static long element(long[] array, long index) {
    return index >= 0 && index < array.length ? array[(int) index] : 0;
  }

  public static boolean element(boolean[] array, long index) {
    return index >= 0 && index < array.length && array[(int) index];
  }

  public static int quotient(int dividend, int divisor) {
    return divisor == 0 ? 0 : dividend / divisor;
  }

  public static long quotient(long dividend, long divisor) {
    return divisor == 0 ? 0 : dividend / divisor;
  }

  public static int remainder(int dividend, int divisor) {
    return divisor == 0 ? 0 : dividend % divisor;
  }

  public static long remainder(long dividend, long divisor) {
    return divisor == 0 ? 0 : dividend % divisor;
  }
}
