package dev.synth.processor.induction.audit;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.Verdict;
import java.util.ArrayList;
import java.util.List;

/** Decides whether a certificate shows that guards keep the specs and the built-in guarantees. */
public final class Audit {
  private Audit() {}

  /** What is wrong; empty if the guards are right. */
  public static List<String> check(
      GuardedRegions regions, Proof proof, List<Requirement> specs, Budget budget) {
    Obligations owed = new Obligations(specs);
    Guarded guarded = new Guarded(regions, proof.census());
    List<String> misfits = new ArrayList<>(owed.unknown);
    misfits.addAll(new Vocabulary(proof.census()).misuses(guarded, proof, owed));
    if (!misfits.isEmpty()) {
      return misfits;
    }
    List<Expr> terms = new ArrayList<>(owed.conditions());
    terms.addAll(guarded.terms());
    Prover prover = new Prover(proof, terms, budget);
    new Safety(guarded, prover).check(owed);
    new WakeUps(guarded, prover).check(proof.drains());
    new Histories(guarded, prover).check(owed.unlesses);
    new Routes(guarded, prover).check(proof, owed.possible);
    Stays stays = new Stays(guarded, prover, proof);
    new Drains(guarded, prover, proof.drains()).check(owed.admissions, stays::passes);
    new Eventualities(guarded, prover, stays, proof.descents()).check(owed.inevitable);
    return prover.failures();
  }

  /** The premises that the proof's invariants rule out. */
  public static List<Verdict.Vacuity> vacuous(Proof proof, List<Requirement> specs, Budget budget) {
    Vocabulary vocabulary = new Vocabulary(proof.census());
    List<Verdict.Vacuity> candidates =
        specs.stream()
            .flatMap(spec -> spec.premises().stream().map(part -> new Verdict.Vacuity(spec, part)))
            .filter(candidate -> vocabulary.isOfState(candidate.premise().condition()))
            .toList();
    if (candidates.isEmpty()) {
      return candidates;
    }
    Prover prover =
        new Prover(
            proof, candidates.stream().map(each -> each.premise().condition()).toList(), budget);
    return candidates.stream()
        .filter(each -> !mayOccur(each.premise().condition(), prover))
        .toList();
  }

  /** Takes a premise's instances one at a time, as together they may span a whole ring. */
  private static boolean mayOccur(Expr premise, Prover prover) {
    if (premise instanceof Expr.Binary either && either.operator() == Operator.OR) {
      return mayOccur(either.left(), prover) || mayOccur(either.right(), prover);
    }
    return prover.isPossible(premise);
  }
}
