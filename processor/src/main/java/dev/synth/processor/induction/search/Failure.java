package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.witness.Witness;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Why induction found no guards. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_VALUES = 12;
  private static final int MOST_SUSPECTS = 3;

  /** A run, and the reason as it reads beside it. */
  record Illustration(String reason, Schedule schedule, boolean mayBeOutlasted) {}

  /** Whether no guards exist, rather than none were found. */
  final boolean isProof;

  /** Looks for a run that shows it. Most failures are never reported, so it waits to be asked. */
  final transient Function<Budget, Optional<Illustration>> illustration;

  Failure(boolean isProof, String reason) {
    this(isProof, reason, budget -> Optional.empty());
  }

  private Failure(
      boolean isProof, String reason, Function<Budget, Optional<Illustration>> illustration) {
    super(reason, null, false, false);
    this.isProof = isProof;
    this.illustration = illustration;
  }

  static Failure shownBy(
      boolean isProof, String reason, Function<Budget, Optional<Schedule>> search) {
    return new Failure(
        isProof,
        reason,
        budget -> search.apply(budget).map(run -> new Illustration(reason, run, false)));
  }

  /** The same failure, which another illustrates if it has no run of its own. */
  Failure orShownAs(Failure other) {
    return new Failure(
        isProof,
        String.valueOf(getMessage()),
        budget -> illustration.apply(budget).or(() -> other.illustration.apply(budget)));
  }

  /**
   * Blames the first of some traps that a run is found to lead into. That run replaces the trap's
   * example, which is only known to fit the invariants.
   *
   * @param sentence makes the reason from a clause about the trap
   * @param starts the initial states that the run may start from
   */
  static Failure blaming(
      boolean isProof, List<Trap> traps, UnaryOperator<String> sentence, int starts) {
    return new Failure(
        isProof,
        sentence.apply(traps.get(0).what()),
        budget ->
            traps.stream()
                .distinct()
                .limit(MOST_SUSPECTS)
                .flatMap(
                    trap ->
                        Witness.find(trap.scene(), starts, Witness.Movers.ALL, budget)
                            .map(
                                run ->
                                    new Illustration(
                                        sentence.apply(trap.scene().complaint()),
                                        run,
                                        trap.scene().isWaitInALoop()))
                            .stream())
                .findFirst());
  }

  /** One state of a set, as a clause on its fields and counters that is empty if none matters. */
  static String with(Theory theory, int set) {
    String example =
        theory.solver.example(set).entrySet().stream()
            .filter(entry -> !Ghosts.isBookkeeping(entry.getKey()) || entry.getValue() != 0)
            .limit(MOST_VALUES)
            .map(
                entry ->
                    Exprs.equal(
                        entry.getKey(), Exprs.constant(entry.getKey().type(), entry.getValue())))
            .map(Notation::show)
            .collect(Collectors.joining(", "));
    return example.isEmpty() ? "" : " with " + example;
  }
}
