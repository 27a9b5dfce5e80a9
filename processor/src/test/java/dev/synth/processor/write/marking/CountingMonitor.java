package dev.synth.processor.write.marking;

import dev.synth.Granularity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/**
 * A monitor for operations that records each hook with the caller it was given, and returns the
 * next number. It never waits: where it would, it throws.
 */
public final class CountingMonitor {
  public static final int FORMAT = 1;
  public static final String FINGERPRINT = "counting";

  private static final List<String> TRACE = new ArrayList<>();

  public static CountingMonitor create(Object owner, Granularity override, int x) {
    return new CountingMonitor();
  }

  /** What has happened since the last call. */
  static String takeTrace() {
    String trace = String.join(", ", TRACE);
    TRACE.clear();
    return trace;
  }

  public static void note(Object event) {
    TRACE.add(event.toString());
  }

  private static int next(String hook, int caller) {
    note(hook + " " + caller);
    return caller + 1;
  }

  public int arrive(Object owner) {
    note("arrive");
    return 1;
  }

  public int point(int caller) {
    return next("point", caller);
  }

  public int begin(int caller) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return next("begin", caller);
  }

  public int begin(int caller, Duration limit) throws TimeoutException {
    if (limit.isZero()) {
      throw new TimeoutException();
    }
    return next("begin " + limit, caller);
  }

  public int begin(int caller, BooleanSupplier condition) {
    return next("begin " + condition.getAsBoolean(), caller);
  }

  public int begin(int caller, Duration limit, BooleanSupplier condition) {
    return next("begin " + limit + " " + condition.getAsBoolean(), caller);
  }

  public int end(int caller) {
    return next("end", caller);
  }

  public int finish(int caller) {
    return next("finish", caller);
  }

  public int land(int caller, Throwable thrown) {
    return next("land", caller);
  }

  public int escape(int caller, Throwable thrown) {
    return next("escape " + thrown.getClass().getSimpleName(), caller);
  }

  public void store(int value) {
    note("x=" + value);
  }

  public void read() {}

  public void release() {}

  public void permit() {
    note("permit");
  }

  public void admit() {
    note("admit");
  }
}
