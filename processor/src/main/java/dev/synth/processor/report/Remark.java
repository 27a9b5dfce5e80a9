package dev.synth.processor.report;

import dev.synth.processor.model.regions.GuardedRegions.Location;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the monitor does at a step: some words, and then a term or another step.
 *
 * @param other the step that {@code code} names, if it names one
 */
record Remark(Kind kind, String words, String code, @Nullable Location other) {
  enum Kind {
    /** A guard or a {@code @When}. */
    WAIT,
    /** A place in line. */
    ORDER,
    /** An assignment to the auxiliary variable. */
    MEMORY,
    WAKE,
    /** Anything that takes an exception or an interrupt. */
    FAULT
  }

  Remark(Kind kind, String words, String code) {
    this(kind, words, code, null);
  }

  String text() {
    return words + code;
  }
}
