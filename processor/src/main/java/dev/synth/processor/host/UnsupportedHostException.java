package dev.synth.processor.host;

/** Synth cannot work within this compiler or build tool. The message says what to do instead. */
public final class UnsupportedHostException extends Exception {
  private static final long serialVersionUID = 1;

  UnsupportedHostException(String message) {
    super(message);
  }
}
