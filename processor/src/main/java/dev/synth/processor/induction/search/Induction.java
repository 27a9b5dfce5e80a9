package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Evidence;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.regions.GuardedRegions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds guards and the certificate that proves them right, or says why it cannot. */
public final class Induction {
  /**
   * Guards, and why they are right.
   *
   * @param isExact whether they hold no step that the guarantees would allow
   */
  public record Solution(GuardedRegions regions, Proof proof, boolean isExact) {}

  private Induction() {}

  /**
   * Solves a program whose threads may be counted.
   *
   * @param position where to report a failure that no spec is to blame for
   * @throws Refusal as unrealizable if there are no guards, and as unsupported if none were found
   */
  public static Solution solve(
      Program program, List<Requirement> specs, Position position, Budget budget) {
    try {
      return search(program, specs, budget);
    } catch (Failure failure) {
      throw refusal(program, specs, position, failure, budget);
    }
  }

  private static Solution search(Program program, List<Requirement> specs, Budget budget) {
    Claims claims = Claims.of(specs, program.hasOperations());
    try {
      Solution solution = bounded(program, claims, budget);
      return solution.isExact ? solution : byRounds(program, claims, budget).orElse(solution);
    } catch (Failure failure) {
      return (failure.isProof ? Optional.<Solution>empty() : byRounds(program, claims, budget))
          .orElseThrow(() -> failure);
    }
  }

  private static Solution bounded(Program program, Claims claims, Budget budget) {
    try {
      return new Search(census(program, claims, budget), claims, Ledger.Scope.BOUNDS, budget)
          .solve();
    } catch (Search.OutOfBounds unbounded) {
      return new Search(census(program, claims, budget), claims, Ledger.Scope.PLAIN, budget)
          .solve();
    }
  }

  private static Optional<Solution> byRounds(Program program, Claims claims, Budget budget) {
    if (program.hasOperations()) {
      return Optional.empty();
    }
    Census census = census(program, claims, budget);
    if (!Standstill.applies(census)) {
      return Optional.empty();
    }
    try {
      Search counting = new Search(census, claims, Ledger.Scope.ROUNDS, budget);
      return census.quotas().isEmpty() ? Optional.empty() : Optional.of(counting.solve());
    } catch (Failure | Search.OutOfBounds noBetter) {
      return Optional.empty();
    }
  }

  private static Census census(Program program, Claims claims, Budget budget) {
    budget.status().begin("counting the threads", "");
    return new Census(
        program,
        claims.namedThreads(program),
        claims.orders().stream().map(Claims.Order::watch).toList());
  }

  /** Drops the specs without which it fails just the same. */
  private static Refusal refusal(
      Program program, List<Requirement> specs, Position position, Failure first, Budget budget) {
    List<Requirement> conflict = new ArrayList<>(specs);
    Failure failure = first;
    for (int index = specs.size() - 1; index >= 0; index--) {
      Requirement spec = conflict.remove(index);
      Optional<Failure> still =
          attempt(program, conflict, budget).filter(other -> other.isProof == first.isProof);
      failure = still.orElse(failure);
      if (still.isEmpty()) {
        conflict.add(index, spec);
      }
    }
    budget.status().begin("looking for a schedule that shows why", "");
    Optional<Failure.Illustration> shown = failure.illustration.apply(budget);
    Optional<Schedule> schedule = shown.map(Failure.Illustration::schedule);
    String message =
        verdict(program, failure, conflict)
            + "\nThe reason: "
            + shown.map(Failure.Illustration::reason).orElse(failure.getMessage())
            + ".\n"
            + schedule.map(run -> run.text() + "\n").orElse("")
            + advice(program, failure)
            + (shown.filter(Failure.Illustration::mayBeOutlasted).isPresent()
                ? "\n" + Schedule.OUTLASTING
                : "");
    List<Position> blamed = conflict.stream().map(Requirement::position).toList();
    Problem problem =
        Problem.error(
            failure.isProof ? Tag.UNREALIZABLE : Tag.UNSUPPORTED,
            blamed.isEmpty() ? position : blamed.get(0),
            message);
    return new Refusal(List.of(problem.with(new Evidence(blamed, schedule))));
  }

  private static String verdict(Program program, Failure failure, List<Requirement> conflict) {
    String unproved =
        program.hasOperations() ? "cannot prove, for any number of callers, " : "cannot prove ";
    String listed =
        conflict.stream().map(spec -> "\n    " + spec.text()).collect(Collectors.joining());
    return (failure.isProof ? "no synchronization meets " : unproved)
        + (conflict.isEmpty()
            ? "the built-in guarantees."
            : "these specs and the built-in guarantees:" + listed);
  }

  private static String advice(Program program, Failure failure) {
    return !failure.isProof
            && program.routines().stream()
                .anyMatch(each -> each.isOperation() && !each.method().has(Method.Trait.ATOMIC))
        ? "Weaken a spec, narrow an input or an argument with @Range, or make an operation @Atomic."
        : "Weaken a spec, change the code, or narrow an input or an argument with @Range.";
  }

  private static Optional<Failure> attempt(
      Program program, List<Requirement> specs, Budget budget) {
    try {
      search(program, specs, budget);
      return Optional.empty();
    } catch (Failure failure) {
      return Optional.of(failure);
    } catch (LimitExceeded tooLarge) {
      return Optional.empty();
    }
  }
}
