package dev.synth.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Numbers the threads of one thread method on one object. */
public final class Roster {
  private final String method;
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicIntegerArray taken;

  public Roster(String method, int count) {
    this.method = method;
    taken = new AtomicIntegerArray(count);
  }

  /** The next free number. */
  public int claim() {
    int number;
    do {
      number = arrived.get();
      if (number == taken.length()) {
        throw new IllegalStateException(
            method + " has been called " + number + " times already, which is its count");
      }
    } while (!arrived.compareAndSet(number, number + 1));
    return number;
  }

  /** The number that an {@code @Id} parameter asks for. */
  public int claim(int id) {
    if (id < 0 || id >= taken.length()) {
      throw new IllegalArgumentException(
          "the @Id of " + method + " is " + id + ", outside 0.." + (taken.length() - 1));
    }
    if (!taken.compareAndSet(id, 0, 1)) {
      throw new IllegalStateException(method + " has been called with the @Id " + id + " already");
    }
    return id;
  }
}
