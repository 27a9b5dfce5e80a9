package dev.synth.internal;

/** The version of what Synth stores in class files, which {@code docs/format.md} describes. */
public final class Format {
  /** The format that this release writes. It runs this one and every earlier one. */
  public static final int VERSION = 1;

  private Format() {}
}
