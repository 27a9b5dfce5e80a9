package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.model.logic.Expr;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The stages in which no thread stays for ever, given that drains are valid and nobody is stuck.
 */
final class Stays {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Set<Gateway> first = new HashSet<>();
  private final Set<Gateway> yielding = new HashSet<>();
  private final Set<Stage> passing = new HashSet<>();

  Stays(Guarded guarded, Prover prover, Proof proof) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    proof.drains().forEach(drain -> yielding.addAll(drain.rivals()));
    proof.drains().stream()
        .filter(Proof.Drain::isPersonal)
        .forEach(drain -> first.add(drain.waiter()));
    if (census.program().hasOperations() || !census.program().isFair()) {
      return;
    }
    // A run with finitely many steps ends where nobody can move, and nobody is stuck there.
    boolean allRunsEnd =
        census.stages().stream().allMatch(stage -> census.termination.isFinite(stage.group))
            && census.gateways().stream().noneMatch(step -> step.step().asks() != null);
    for (Stage stage : census.stages()) {
      if (census.termination.mustMoveOn(stage)
          && (allRunsEnd || mayStay(stage) == Diagrams.FALSE)) {
        passing.add(stage);
      }
    }
    proof.passages().forEach(this::check);
  }

  boolean passes(Stage stage) {
    return passing.contains(stage);
  }

  private List<Gateway> withoutPriority(Stage stage) {
    return census.gateways(stage).stream().filter(step -> !first.contains(step)).toList();
  }

  private boolean hasHiddenGuard(Stage stage) {
    return withoutPriority(stage).stream()
        .anyMatch(step -> yielding.contains(step) || step.step().asks() != null);
  }

  /** The states that do not force a stage's threads to move by lasting for ever. */
  int mayStay(Stage stage) {
    return !census.termination.mustMoveOn(stage) || hasHiddenGuard(stage)
        ? Diagrams.TRUE
        : guarded.mayBeHeld(stage, withoutPriority(stage), prover);
  }

  private void check(Proof.Knot<Proof.Descent> knot) {
    List<Stage> stages = knot.stages();
    for (int index = 0; index < stages.size(); index++) {
      Stage stage = stages.get(index);
      Stage next = stages.get((index + 1) % stages.size());
      Projection seen = new Projection(guarded, prover, knot.reasons().get(index));
      prover.require(
          seen.cannotStay(
              stage,
              other ->
                  other != stage
                          && (passes(other)
                              || (other == next && census.termination.mustMoveOn(next)))
                      ? Diagrams.FALSE
                      : mayStay(other)),
          () -> "a thread can stay for ever in " + stage);
    }
    prover.require(
        stages.size() == 1 || cannotAllStay(stages),
        () -> "the threads that " + stages.get(0) + " waits for can all stay for ever");
    passing.addAll(stages);
  }

  /** Nobody else changes their guards for ever, so in the end they would all be false at once. */
  private boolean cannotAllStay(List<Stage> stages) {
    Set<Group> still = stages.stream().map(stage -> stage.group).collect(Collectors.toSet());
    still.removeIf(group -> group.size() > 1);
    List<Expr> read =
        stages.stream()
            .flatMap(stage -> withoutPriority(stage).stream())
            .map(step -> census.ground(guarded.guard(step)))
            .toList();
    return stages.stream()
            .allMatch(stage -> census.termination.mustMoveOn(stage) && !hasHiddenGuard(stage))
        && guarded.writing(Cells.of(read)).stream()
            .filter(census::isOrdinary)
            .allMatch(
                way ->
                    still.contains(way.from().group)
                        || census.termination.isFinite(way.from().group))
        && prover.rulesOut(guarded.allHeld(stages, prover));
  }
}
