package dev.synth.processor.pipeline;

import dev.synth.Observe;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.Verdict;
import dev.synth.processor.report.Explanation;
import dev.synth.processor.report.Growth;
import dev.synth.processor.tableau.check.Checker;
import dev.synth.processor.tableau.guards.Decomposition;
import dev.synth.processor.tableau.synthesis.Conflict;
import dev.synth.processor.tableau.synthesis.Controller;
import dev.synth.processor.tableau.synthesis.Synthesizer;
import java.util.List;

/** Solves a class with the paper's tableau, which takes every spec but only so many states. */
final class ByTableau {
  private ByTableau() {}

  /**
   * @param allowance bounds the search; the check gets the whole budget
   */
  static Solved solve(
      UserClass owner, List<Requirement> specs, SpecCalls calls, Budget allowance, Budget budget) {
    Modelling.Attempt model = new Modelling(owner, specs, allowance).solve();
    calls.requireFollowed(model.space(), specs, budget);
    if (model.controller().isEmpty()) {
      Conflict conflict = model.synthesizer().explain(specs);
      throw new Refusal(List.of(Explanation.of(owner, model.space(), conflict, model.omitted())));
    }
    Controller controller =
        owner.observe() == Observe.ALL
            ? model.controller().get()
            : limit(owner, specs, model, budget);
    GuardedRegions regions = Decomposition.decompose(controller, specs, owner.observe(), budget);
    budget.status().begin("checking the guards independently", "");
    Verdict verdict = Checker.check(regions, specs, budget);
    Solved.requireNoFailures(owner, verdict.failures());
    String omitted =
        model.omitted().isEmpty()
            ? ""
            : "; " + Growth.names(model.omitted()) + " treated as opaque for their size";
    return new Solved(
        regions,
        "tableau, " + controller.states().size() + " states with faults" + omitted,
        Solved.warnings(verdict.vacuous()));
  }

  private static Controller limit(
      UserClass owner, List<Requirement> specs, Modelling.Attempt model, Budget budget) {
    Synthesizer.Limited limited = model.synthesizer().synthesizeLimited(specs);
    if (limited.controller().isPresent()) {
      return limited.controller().get();
    }
    GuardedRegions unlimited =
        Decomposition.decompose(model.controller().orElseThrow(), specs, Observe.ALL, budget);
    throw new Refusal(
        List.of(Explanation.unobservable(owner, specs, unlimited, limited.wasExhaustive())));
  }
}
