package dev.synth.processor.induction;

import dev.synth.processor.census.Census;
import dev.synth.processor.census.Group;
import dev.synth.processor.census.Stage;
import dev.synth.processor.census.Theory;
import dev.synth.processor.census.Transition;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rules out traps that only an exception can lead to, such as the death of an endless producer. No
 * guard need change for those: the exception breaks the monitor.
 */
final class Fatalities {
  private Fatalities() {}

  /** That nobody is in some stages that only exceptions lead to; empty if that is not enough. */
  static Optional<List<Expr>> ruleOut(Theory theory, int trap) {
    int possible = theory.feasible(trap);
    List<Expr> empty =
        theory.solver.cells(possible).stream()
            .flatMap(cell -> theory.census.stageCountedBy(cell).stream())
            .filter(stage -> !ordinary(theory.census, stage.group).contains(stage))
            .map(stage -> Exprs.not(stage.isOccupied()))
            .toList();
    return Wording.enough(theory.logic, empty, theory::where, possible);
  }

  /** The states of a set in which no endless thread has died. Searching on would not help those. */
  static int whileAllLive(Theory theory, int states) {
    Census census = theory.census;
    return theory.solver.cells(states).stream()
        .flatMap(cell -> census.stageCountedBy(cell).stream())
        .filter(
            stage ->
                census.transitions(stage).isEmpty()
                    && !ordinary(census, stage.group).contains(stage))
        .map(stage -> theory.where(stage.isOccupied()))
        .reduce(states, theory.logic::andNot);
  }

  private static List<Stage> ordinary(Census census, Group group) {
    List<Stage> reached = new ArrayList<>(census.stages(group).subList(0, 1));
    for (int next = 0; next < reached.size(); next++) {
      for (Transition way : census.transitions(reached.get(next))) {
        if (census.isOrdinary(way) && !reached.contains(way.to())) {
          reached.add(way.to());
        }
      }
    }
    return reached;
  }
}
