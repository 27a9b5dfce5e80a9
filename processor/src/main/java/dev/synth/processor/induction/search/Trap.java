package dev.synth.processor.induction.search;

import dev.synth.processor.induction.witness.Scene;

/**
 * Some states that the invariants allow but that the guarantees do not.
 *
 * @param isExact whether they really are that bad, rather than not proved good
 * @param what the scene's complaint, perhaps with an example
 */
record Trap(int states, boolean isExact, String what, Scene scene) {
  /** One that needs no example. */
  Trap(int states, boolean isExact, Scene scene) {
    this(states, isExact, scene.complaint(), scene);
  }

  static Trap withExample(int states, boolean isExact, Scene scene) {
    return new Trap(
        states, isExact, scene.complaint() + Failure.with(scene.theory(), scene.states()), scene);
  }

  Trap with(boolean exactness) {
    return new Trap(states, exactness, what, scene);
  }
}
