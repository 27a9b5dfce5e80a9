package dev.synth.processor.write.codegen;

import dev.synth.processor.model.regions.GuardedRegions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Waking the threads that wait at a step.
 *
 * @param audience the table of the only threads that each mover can free; null to wake all
 * @param isHandOver whether it only passes on the mover's own wake-up, which a compilation that
 *     wakes everyone has no need of
 */
record Wake(GuardedRegions.Location step, @Nullable String audience, boolean isHandOver) {
  static Wake all(GuardedRegions.Location step) {
    return new Wake(step, null, false);
  }

  static List<Wake> withoutHandOvers(List<Wake> wakes) {
    return wakes.stream().filter(wake -> !wake.isHandOver()).toList();
  }

  /** The further argument that narrows a wake-up to the mover's audience, if there is one. */
  String narrowing() {
    return audience == null ? "" : ", " + audience + "[me]";
  }
}
