package dev.synth;

/** The runs on which specs are judged, and the progress that comes without asking. */
public enum Semantics {
  /**
   * Judges weakly fair runs, where a thread that stays able to move eventually does. No thread gets
   * stuck for ever or is held without need.
   */
  FAIR,
  /**
   * Judges every interleaving, fair or not. Beyond the specs it promises only that some thread can
   * move, where a finished thread counts as moving in place.
   */
  PLAIN
}
