package dev.synth;

/** The state that synthesized guards may depend on. */
public enum Observe {
  /** The monitor may also track thread positions, copies of locals and auxiliary variables. */
  ALL,
  /** Guards see only {@link Shared} fields and the locals of the thread they hold. */
  SHARED
}
