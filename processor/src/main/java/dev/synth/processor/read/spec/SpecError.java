package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Tag;

/** The first fault in one spec. */
final class SpecError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Tag tag;
  private final int offset;

  SpecError(Tag tag, int offset, String message) {
    super(message, null, false, false);
    this.tag = tag;
    this.offset = offset;
  }

  SpecError(int offset, String message) {
    this(Tag.SPEC, offset, message);
  }

  Tag tag() {
    return tag;
  }

  /** Where in the spec's text the caret goes. */
  int offset() {
    return offset;
  }
}
