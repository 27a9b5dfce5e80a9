package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Calls that are under way and go round no loop, and threads inside a counted loop. They cannot
 * move for ever, so a goal is within reach from everywhere if it is from each state in which none
 * of them can move. That needs no search, however many they are and whatever their arguments.
 */
final class Settling {
  private final Theory theory;
  private final Census census;
  private final Guards guards;
  private final Map<Stage, Integer> moving = new LinkedHashMap<>();

  Settling(Guards guards) {
    theory = guards.theory;
    this.guards = guards;
    census = theory.census;
    for (Stage stage : census.stages()) {
      if (stage.group.routine().isOperation()
          && census.termination.canMoveOn(stage)
          && !census.isOnLoop(stage)) {
        moving.put(stage, moving(stage));
      }
    }
    for (Group group : census.allGroups()) {
      for (Variable local : group.routine().locals()) {
        List<Stage> loop =
            census.stages(group).stream().filter(stage -> isLive(local, stage)).toList();
        if (loop.stream().anyMatch(census::isOnLoop)
            && loop.stream().allMatch(census.termination::canMoveOn)
            && census.termination.isBounded(
                census.stages(group).stream()
                    .filter(stage -> loop.contains(stage) || moving.containsKey(stage))
                    .toList())) {
          loop.forEach(stage -> moving.put(stage, moving(stage)));
        }
      }
    }
  }

  private static boolean isLive(Variable local, Stage stage) {
    return stage.region.positions().stream()
        .anyMatch(at -> stage.group.routine().live().get(at).contains(local));
  }

  List<Stage> stages() {
    return List.copyOf(moving.keySet());
  }

  /** The states of a set in which no such call can move, of those that may help. */
  int settled(int states, Predicate<Stage> mayHelp) {
    return moving.entrySet().stream()
        .filter(entry -> mayHelp.test(entry.getKey()))
        .map(Map.Entry::getValue)
        .reduce(states, theory.logic::andNot);
  }

  /** The same, for just the threads that a set of states is about. */
  int settledNearby(int states, Stage waiting) {
    if (moving.isEmpty()) {
      return states;
    }
    Set<Group> near = census.groupsCountedBy(theory.solver.cells(states));
    return settled(states, stage -> stage != waiting && near.contains(stage.group));
  }

  private int moving(Stage stage) {
    Diagrams logic = theory.logic;
    Solver solver = theory.solver;
    int held = Diagrams.FALSE;
    for (Gateway gateway : census.gateways(stage)) {
      Expr goes = Exprs.any(gateway.ordinaryWays().stream().map(Transition::when).toList());
      int open = theory.where(Exprs.and(guards.of(gateway), goes));
      held =
          logic.or(
              held, logic.not(solver.forSome(solver.surely(open), Expr.Guess.class::isInstance)));
    }
    return logic.andNot(
        theory.where(stage.isOccupied()),
        solver.forSome(logic.and(theory.where(census.presence(stage)), held), Cells::isPrivate));
  }
}
