package dev.synth.processor.diagnostic;

/** One compile error or warning. The message says what to change, and may have several lines. */
public record Problem(
    Tag tag, boolean isError, Position position, String message, Evidence evidence) {
  public Problem(Tag tag, boolean isError, Position position, String message) {
    this(tag, isError, position, message, Evidence.NONE);
  }

  public static Problem error(Tag tag, Position position, String message) {
    return new Problem(tag, true, position, message);
  }

  public static Problem warning(Tag tag, Position position, String message) {
    return new Problem(tag, false, position, message);
  }

  /** A fault of our own, in one line rather than as a stack trace. */
  public static Problem internal(Position position, Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    return internal(position, failure + (trace.length == 0 ? "" : " in " + trace[0]));
  }

  public static Problem internal(Position position, String what) {
    return error(Tag.INTERNAL, position, "this is a bug in Synth, please report it: " + what);
  }

  public Problem with(Evidence shown) {
    return new Problem(tag, isError, position, message, shown);
  }

  /** The message as the user sees it. */
  public String text() {
    return tag + " " + message;
  }
}
