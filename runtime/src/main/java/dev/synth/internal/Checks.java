package dev.synth.internal;

import java.lang.reflect.Method;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The checks that woven code makes as it runs. */
public final class Checks {
  private Checks() {}

  /** Checks a value that a local or a parameter is about to take. */
  public static void range(long value, String name, long min, long max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          name + " is " + value + ", outside its @Range " + min + ".." + max);
    }
  }

  /** Checks that a method which cannot run without its object's monitor has one. */
  public static void hasMonitor(@Nullable Object monitor, Class<?> owner, String method) {
    if (monitor == null) {
      throw new IllegalStateException(
          owner.getName()
              + "."
              + method
              + " was called on an object that has no monitor: either its constructor has yet to"
              + " set the last @Shared field, or no constructor made it, as in deserialization");
    }
  }

  /** Checks the constants of a monitor against the fingerprint that its class was marked with. */
  public static void monitorMatches(int format, String actual, String expected, Class<?> owner) {
    if (format > Format.VERSION) {
      throw new LinkageError(newerFormat("the monitor of " + owner.getName(), format));
    }
    if (!expected.equals(actual)) {
      throw new LinkageError(
          "the monitor of "
              + owner.getName()
              + " is stale: it was generated from another version of the class. Recompile the"
              + " class with the Synth processor, and ship the two together");
    }
  }

  /** Checks that an enum has the constants, and the order, that the guards were proved for. */
  public static void enumMatches(Class<? extends Enum<?>> type, String expected, Class<?> owner) {
    Enum<?>[] constants = type.getEnumConstants();
    if (constants == null) {
      // The enum's own initializer is making the object, so there is nothing to compare yet.
      return;
    }
    StringJoiner actual = new StringJoiner(",");
    for (Enum<?> constant : constants) {
      actual.add(constant.name());
    }
    if (!expected.equals(actual.toString())) {
      throw new LinkageError(
          String.format(
              "the monitor of %s is stale: it was generated when %s had the constants %s, and now"
                  + " that has %s. Recompile the class with the Synth processor",
              owner.getName(), type.getName(), expected, actual));
    }
  }

  /** The error for a monitor whose constants cannot be read. */
  public static LinkageError monitorMissing(LinkageError cause, Class<?> owner) {
    return new LinkageError(
        "the monitor of "
            + owner.getName()
            + " is missing or cannot be loaded ("
            + cause
            + "). Recompile the class with the Synth processor, and ship the two together",
        cause);
  }

  /** What to say of something that a later release has compiled. */
  public static String newerFormat(String subject, int format) {
    return subject
        + " has format "
        + format
        + ", which is newer than this synth.jar (format "
        + Format.VERSION
        + "). Use a synth.jar at least as new as the processor";
  }

  /** Checks that the object runs the helper that its guards were synthesized for. */
  public static void notOverridden(Object self, Class<?> owner, String name, String parameters) {
    for (Class<?> type = self.getClass(); type != owner; type = type.getSuperclass()) {
      if (overrides(type, name, parameters)) {
        throw new IllegalStateException(
            type.getName()
                + " overrides "
                + name
                + ", but the synchronization of "
                + owner.getName()
                + " is only correct for its own version of that method. Remove the override");
      }
    }
  }

  private static boolean overrides(Class<?> type, String name, String parameters) {
    boolean hasSignature = false;
    boolean hasBody = false;
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        hasSignature |= parameters(method).equals(parameters);
        // A bridge on its own only makes the inherited method public.
        hasBody |= !method.isBridge();
      }
    }
    return hasSignature && hasBody;
  }

  private static String parameters(Method method) {
    StringBuilder descriptors = new StringBuilder();
    for (Class<?> parameter : method.getParameterTypes()) {
      descriptors.append(parameter.descriptorString());
    }
    return descriptors.toString();
  }
}
