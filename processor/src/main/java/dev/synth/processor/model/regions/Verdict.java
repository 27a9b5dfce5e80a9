package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Requirement;
import java.util.List;

/**
 * What the check of some guards found.
 *
 * @param failures each says what is wrong and in which state; empty if the guards are right
 * @param vacuous the premises that hold in no state that is reached without faults
 */
public record Verdict(List<String> failures, List<Vacuity> vacuous) {
  /** An implication in a spec whose left side never occurs. */
  public record Vacuity(Requirement spec, Requirement.Premise premise) {}

  public boolean passes() {
    return failures.isEmpty();
  }
}
