package dev.synth.processor.pipeline;

import dev.synth.Observe;
import dev.synth.Semantics;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.induction.search.Claims;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to solve a class. Operations need induction. For thread methods the tableau decides
 * wherever it fits, and induction stands in where it does not; a failure of induction that is no
 * proof never becomes the verdict.
 */
final class Methods {
  /** What the tableau may cost before induction gets a try. */
  private static final int TRIAL_STATES = 60_000;

  /** A guess at the positions of a thread with a few steps. */
  private static final double POSITIONS = 7;

  private static final int MANY_THREADS = 12;

  private final UserClass owner;
  private final List<Requirement> specs;
  private final SpecCalls calls;
  private final Budget budget;
  private @Nullable List<Parts.Part> parts;

  Methods(UserClass owner, List<Requirement> specs, SpecCalls calls, Budget budget) {
    this.calls = calls;
    this.owner = owner;
    this.specs = specs;
    this.budget = budget;
  }

  Solved solve() {
    if (needsInduction()) {
      return new ByInduction(owner, specs, budget).checked(budget);
    }
    Optional<String> misfit = misfitForInduction();
    if (misfit.isEmpty()) {
      return smallTableau().orElseGet(this::solveLarge);
    }
    try {
      return tableau(budget);
    } catch (LimitExceeded tooLarge) {
      throw new LimitExceeded(
          tooLarge.resource(),
          tooLarge.getMessage()
              + ".\nInduction, which scales further, does not take "
              + misfit.get());
    }
  }

  /**
   * A fixed set of states has no room for calls yet to come, or for conditions that it cannot see.
   */
  private boolean needsInduction() {
    return owner.methods().stream()
        .anyMatch(
            method ->
                method.isOperation()
                    || Stream.ofNullable(method.when())
                        .flatMap(when -> Terms.within(when.condition()))
                        .anyMatch(Term.Opaque.class::isInstance));
  }

  private Optional<String> misfitForInduction() {
    // Under PLAIN, somebody must always be able to move, which induction does not prove.
    return owner.semantics() == Semantics.FAIR
        ? specs.stream()
            .filter(spec -> !Claims.canSort(spec))
            .findFirst()
            .map(spec -> "the form of " + spec.text())
        : Optional.of("Semantics.PLAIN");
  }

  private Solved tableau(Budget allowance) {
    List<Solved> solved =
        parts().stream()
            .map(part -> ByTableau.solve(part.owner(), part.specs(), calls, allowance, budget))
            .toList();
    return solved.size() == 1 ? solved.get(0) : Union.of(solved);
  }

  private List<Parts.Part> parts() {
    if (parts == null) {
      parts = Parts.of(owner, specs);
    }
    return parts;
  }

  /** For a few threads: the whole class if it fits a trial, or else its parts. */
  private Optional<Solved> smallTableau() {
    if (Math.pow(POSITIONS, threads(owner)) > TRIAL_STATES) {
      return Optional.empty();
    }
    Budget trial = budget.withAtMost(TRIAL_STATES);
    return unlessTooLarge(() -> ByTableau.solve(owner, specs, calls, trial, budget))
        .or(() -> parts().size() > 1 ? unlessTooLarge(() -> tableau(trial)) : Optional.empty());
  }

  private static Optional<Solved> unlessTooLarge(Supplier<Solved> attempt) {
    try {
      return Optional.of(attempt.get());
    } catch (LimitExceeded tooLarge) {
      return Optional.empty();
    } catch (Refusal refusal) {
      if (refusal.has(Tag.LIMIT)) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  /** The tableau seldom gets far with many threads in one part, so it is not kept much time. */
  private double shareOfInduction() {
    return parts().stream().anyMatch(part -> threads(part.owner()) > MANY_THREADS) ? 0.9 : 0.4;
  }

  private static int threads(UserClass owner) {
    return owner.methods().stream().mapToInt(Method::threads).sum();
  }

  private Solved solveLarge() {
    ByInduction induction = null;
    Refusal refused = null;
    try {
      induction = new ByInduction(owner, specs, budget.withShareOfTime(shareOfInduction()));
      if (induction.isExact()) {
        return induction.checked(budget);
      }
    } catch (Refusal refusal) {
      if (refusal.has(Tag.INTERNAL)) {
        throw refusal;
      }
      refused = refusal;
    } catch (LimitExceeded tooLarge) {
      budget.check();
      refused = new Refusal(Tag.LIMIT, owner.position(), String.valueOf(tooLarge.getMessage()));
    }
    boolean isDecided =
        induction != null
            || (refused != null && refused.has(Tag.UNREALIZABLE) && owner.observe() == Observe.ALL);
    try {
      return tableau(isDecided ? budget.withAtMost(4 * TRIAL_STATES) : budget);
    } catch (LimitExceeded tooLarge) {
      if (induction != null) {
        return induction.checked(budget);
      }
      if (refused == null) {
        throw tooLarge;
      }
      throw isDecided ? refused : neitherMethod(tooLarge, refused.problems().get(0));
    }
  }

  private Refusal neitherMethod(LimitExceeded tableau, Problem induction) {
    String message = tableau.getMessage() + ".\nInduction failed too: " + induction.message();
    return new Refusal(
        List.of(Problem.error(Tag.LIMIT, owner.position(), message).with(induction.evidence())));
  }
}
