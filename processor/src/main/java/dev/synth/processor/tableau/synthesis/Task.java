package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.StateSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is being solved.
 *
 * @param doubted the threads whose branches the model makes freer than they are, so that no promise
 *     may rest on one of them being possible
 */
record Task(StateSpace space, Closure closure, long doubted, Budget budget) {
  boolean isFair() {
    return space.program().isFair();
  }

  int threads() {
    return space.actors().size();
  }

  /** Everything that must not be put off for ever. */
  List<Goal> goals() {
    List<Goal> goals = new ArrayList<>();
    for (int thread = 0; isFair() && thread < threads(); thread++) {
      goals.add(new Goal(Goal.Kind.CAN_MOVE, Goal.NONE, thread));
    }
    for (int formula = 0; formula < closure.size(); formula++) {
      boolean weak = closure.get(formula) instanceof Formula.Until until && until.weak();
      if (!closure.isExistential(formula)) {
        if (!weak && closure.get(formula) instanceof Formula.Until) {
          goals.add(new Goal(Goal.Kind.INEVITABLE, formula, Goal.NONE));
        }
      } else if (!weak) {
        goals.add(possible(formula));
      } else {
        for (int thread = 0; isFair() && thread < threads(); thread++) {
          goals.add(new Goal(Goal.Kind.FAIR_PATH, formula, thread));
        }
      }
    }
    return goals;
  }

  /** A goal for each existential formula: that its path gets out of wherever it is. */
  List<Goal> paths() {
    return IntStream.range(0, closure.size())
        .filter(formula -> isFair() && closure.isExistential(formula))
        .mapToObj(this::possible)
        .toList();
  }

  private Goal possible(int formula) {
    boolean isNext = closure.get(formula) instanceof Formula.Next;
    return new Goal(isNext ? Goal.Kind.NEXT_STEP : Goal.Kind.POSSIBLE, formula, Goal.NONE);
  }
}
