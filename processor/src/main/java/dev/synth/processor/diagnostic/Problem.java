package dev.synth.processor.diagnostic;

/** One compile error or warning. The message says what to change, and may have several lines. */
public record Problem(Tag tag, boolean isError, Position position, String message) {
  public static Problem error(Tag tag, Position position, String message) {
    return new Problem(tag, true, position, message);
  }

  public static Problem warning(Tag tag, Position position, String message) {
    return new Problem(tag, false, position, message);
  }

  /** The message as the user sees it. */
  public String text() {
    return tag + " " + message;
  }
}
