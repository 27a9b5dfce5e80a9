package dev.synth.processor.pipeline;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.Verdict;
import java.util.List;

/**
 * Guards that have passed the independent check.
 *
 * @param method how they were found, for the report
 */
record Solved(GuardedRegions regions, String method, List<Problem> warnings) {
  /** Stops the build if the check found anything: wrong guards must never be woven. */
  static void requireNoFailures(UserClass owner, List<String> failures) {
    if (!failures.isEmpty()) {
      String what =
          "the synthesized guards fail the independent check:\n    "
              + String.join("\n    ", failures);
      throw new Refusal(List.of(Problem.internal(owner.position(), what)));
    }
  }

  static List<Problem> warnings(List<Verdict.Vacuity> vacuous) {
    return vacuous.stream().map(Solved::warning).toList();
  }

  private static Problem warning(Verdict.Vacuity vacuity) {
    return Problem.warning(
        Tag.SPEC,
        vacuity.spec().position(),
        "the premise `"
            + vacuity.premise().text()
            + "` never occurs in the synchronized program, so this spec holds without saying anything: "
            + vacuity.spec().text()
            + "\nCheck the premise, or add a spec that demands it, such as EF ("
            + vacuity.premise().text()
            + ")");
  }
}
