package dev.synth.processor.induction;

import dev.synth.processor.bdd.Diagrams;
import dev.synth.processor.census.Census;
import dev.synth.processor.census.Stage;
import dev.synth.processor.census.Theory;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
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
            .filter(stage -> !theory.census.isOrdinary(stage))
            .map(stage -> Exprs.not(stage.isOccupied()))
            .toList();
    return Wording.enough(theory.logic, empty, theory::where, possible);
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
