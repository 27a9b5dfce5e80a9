package dev.synth;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by waiting and later steps once an exception has left an object in a state from which its
 * guarantees cannot be kept. That exception is the {@linkplain #getCause cause}.
 */
public final class BrokenMonitorException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports that {@code cause} broke the monitor that {@code message} describes. */
  public BrokenMonitorException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
