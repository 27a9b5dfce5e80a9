package dev.synth.processor.diagnostic;

import java.util.Locale;

/** The searchable word that starts each message. */
public enum Tag {
  SPEC,
  UNSUPPORTED,
  UNREALIZABLE,
  LIMIT,
  /** A fault in Synth itself, such as guards that fail the independent check. */
  INTERNAL;

  @Override
  public String toString() {
    return "[synth:" + name().toLowerCase(Locale.ROOT) + "]";
  }
}
