package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Rules out traps that only an exception can lead to, such as the death of an endless producer. No
 * guard need change for those: the exception breaks the monitor.
 */
final class Fatalities {
  private Fatalities() {}

  /** That nobody is in some stages that only exceptions lead to; empty if that is not enough. */
  static Optional<List<Expr>> ruleOut(Guards guards, int trap) {
    Theory theory = guards.theory;
    int possible = theory.feasible(trap);
    Census census = theory.census;
    Set<Expr> cells = theory.solver.cells(possible);
    List<Stage> stages =
        cells.stream().flatMap(cell -> census.stageCountedBy(cell).stream()).toList();
    List<Stage> faulty = stages.stream().filter(stage -> !census.isOrdinary(stage)).toList();
    // A thread that dies with its own cells as they were at first may do no harm.
    List<Expr> empty = new ArrayList<>();
    for (Stage stage : stages) {
      if (faulty.contains(stage) || census.transitions(stage).isEmpty()) {
        empty.addAll(tidiness(guards, stage, cells));
      }
    }
    for (Stage stage : faulty) {
      if (stage.group.size() > 1 && !stage.group.routine().isOperation()) {
        empty.add(
            Exprs.binary(
                Operator.LESS, new Expr.Count(stage.region), Exprs.integer(stage.group.size())));
      }
    }
    faulty.forEach(stage -> empty.add(Exprs.not(stage.isOccupied())));
    return Wording.enough(theory.logic, empty, theory::where, possible);
  }

  /** That a thread in a stage has its own cells as at first, where only a fault can upset that. */
  private static List<Expr> tidiness(Guards guards, Stage stage, Set<Expr> cells) {
    Theory theory = guards.theory;
    Census census = theory.census;
    List<Transition> ordinary =
        census.ways(census.onwardFrom(census.stages(stage.group).get(0))).stream()
            .filter(way -> census.isOrdinary(way) && way.to() == stage)
            .toList();
    return guards.ownCells(stage.group, cells).stream()
        .flatMap(cell -> theory.initialValue(cell).map(value -> Exprs.equal(cell, value)).stream())
        .filter(
            tidy ->
                ordinary.stream()
                    .map(way -> theory.logic.andNot(guards.going(way), theory.after(way, tidy)))
                    .noneMatch(theory::isPossible))
        .map(tidy -> Exprs.or(Exprs.not(stage.isOccupied()), tidy))
        .toList();
  }

  /** Whether in each of some states an endless thread has died, which no search will mend. */
  static boolean needsADeath(Theory theory, int states) {
    int anyDead =
        theory.solver.cells(states).stream()
            .flatMap(cell -> theory.census.stageCountedBy(cell).stream())
            .filter(stage -> isDeath(theory.census, stage))
            .map(stage -> theory.where(stage.isOccupied()))
            .reduce(Diagrams.FALSE, theory.logic::or);
    return theory.logic.implies(states, anyDead);
  }

  private static boolean isDeath(Census census, Stage stage) {
    return stage.counter != null
        && census.transitions(stage).isEmpty()
        && !census.isOrdinary(stage);
  }
}
