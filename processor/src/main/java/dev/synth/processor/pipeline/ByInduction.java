package dev.synth.processor.pipeline;

import dev.synth.Observe;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.induction.audit.Audit;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.search.Claims;
import dev.synth.processor.induction.search.Induction;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.read.lowering.Lowering;
import dev.synth.processor.report.Explanation;
import java.util.ArrayList;
import java.util.List;

/** Solves a class by induction, which takes any number of threads but only some specs. */
final class ByInduction {
  private final UserClass owner;
  private final List<Requirement> specs;
  private final Induction.Solution solution;

  ByInduction(UserClass owner, List<Requirement> specs, Budget budget) {
    this.owner = owner;
    this.specs = specs;
    // A spec of the wrong form is refused before lowering can meet a limit.
    Claims.of(specs, owner.methods().stream().anyMatch(Method::isOperation));
    Lowering lowering = Lowering.symbolic(owner, specs);
    solution = Induction.solve(lowering.lower(lowering.control()), specs, owner.position(), budget);
    GuardedRegions regions = solution.regions();

    if (owner.observe() == Observe.SHARED
        && (regions.hasLines() || !AddedState.of(regions).describe(regions.memory()).isEmpty())) {
      throw new Refusal(List.of(Explanation.unobservable(owner, specs, regions, false)));
    }
  }

  /** Whether its guards hold no step that the guarantees would allow. */
  boolean isExact() {
    GuardedRegions regions = solution.regions();
    boolean holdsNobody =
        !regions.hasLines()
            && regions.guards().values().stream()
                .allMatch(guard -> Exprs.isTrue(guard.condition()));
    return solution.isExact() || holdsNobody;
  }

  /**
   * @param budget the whole of it, of which the search may have had a share
   */
  Solved checked(Budget budget) {
    Proof proof = solution.proof();
    budget.status().begin("checking the guards independently", "");
    Solved.requireNoFailures(owner, Audit.check(solution.regions(), proof, specs, budget));
    Census census = proof.census();
    boolean counts = census.stages().stream().anyMatch(stage -> stage.group.size() > 1);
    String method =
        counts
            ? "induction, with interchangeable threads counted"
            : "induction, one neighbourhood of threads at a time";
    String caveat = isExact() ? "" : "; it may hold a step that could safely go";
    List<Problem> warnings = new ArrayList<>(Solved.warnings(Audit.vacuous(proof, specs, budget)));
    if (!isExact()) {
      warnings.add(
          Problem.warning(
              Tag.UNSUPPORTED,
              owner.position(),
              "these guards keep the specs, but could not be shown to be the weakest that do, so a"
                  + " step may wait needlessly, perhaps for ever. Read them with -Asynth.report=DIR. It"
                  + " can help to change shared fields in one statement rather than in a loop, or to"
                  + " make an operation @Atomic"));
    }
    return new Solved(solution.regions(), method + caveat, warnings);
  }
}
