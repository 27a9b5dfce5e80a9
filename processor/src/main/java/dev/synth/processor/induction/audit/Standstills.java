package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** From any state a run can end, and nobody waits where it does. So nobody is ever stuck. */
final class Standstills {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;

  Standstills(Guarded guarded, Prover prover) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
  }

  /** The stages in which nobody waits at the end. */
  Set<Stage> check(List<Proof.Knot<Set<Group>>> knots) {
    Set<Stage> empty = new HashSet<>();
    prover.require(
        knots.isEmpty()
            || (census.allGroups().stream().allMatch(census.termination::canWindDown)
                && census.gateways().stream().noneMatch(step -> step.step().asks() != null)),
        () -> "runs cannot always come to a standstill");
    for (Proof.Knot<Set<Group>> knot : knots) {
      List<Stage> stages = knot.stages();
      for (int index = 0; index < stages.size(); index++) {
        Stage waiter = stages.get(index);
        Stage next = stages.get((index + 1) % stages.size());
        List<Integer> sets = new ArrayList<>(List.of(prover.where(waiter.isOccupied())));
        knot.reasons().get(index).stream()
            .flatMap(group -> census.stages(group).stream())
            .filter(census.termination::mustMoveOn)
            .forEach(
                stage ->
                    sets.add(
                        atRest(
                            stage, stage != waiter && (stage == next || empty.contains(stage)))));
        prover.require(
            prover.rulesOut(prover.theory.solver.all(sets)),
            () -> "a run can end with a thread in " + waiter);
      }
      prover.require(
          stages.size() == 1 || prover.rulesOut(guarded.allHeld(stages, prover)),
          () -> "the threads that " + stages.get(0) + " waits for can all be held at once");
      empty.addAll(stages);
    }
    return empty;
  }

  private int atRest(Stage stage, boolean isEmpty) {
    Diagrams logic = prover.theory.logic;
    return logic.or(
        logic.not(prover.where(stage.isOccupied())),
        isEmpty ? Diagrams.FALSE : guarded.mayBeHeld(stage, guarded.held(stage), prover));
  }
}
