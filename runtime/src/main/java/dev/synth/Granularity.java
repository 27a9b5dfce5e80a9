package dev.synth;

/** How a monitor locks. The choice affects speed and never meaning. */
public enum Granularity {
  /** Leaves the choice to Synth. */
  AUTO,
  /** A single lock for the whole object. */
  COARSE,
  /** One lock for each variable, always taken in the same order. */
  FINE
}
