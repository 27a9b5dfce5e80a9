package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Nobody is stuck, and each {@code EF p} holds. It works back from the goal along the legs of a
 * route, and must end up with every state that the invariants allow and in which the settling
 * stages have come to rest.
 */
final class Routes {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Moves moves;
  private final Moves chosenMoves;
  private final Map<Stage, Integer> settling = new LinkedHashMap<>();

  Routes(Guarded guarded, Prover prover) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    moves = new Moves(guarded, prover, false);
    chosenMoves = new Moves(guarded, prover, true);
  }

  void check(Proof proof, List<Obligations.Goal> possible) {
    prover.require(census.termination.isBounded(proof.settling()), () -> "threads need not settle");
    proof.settling().forEach(stage -> settling.put(stage, moves.canMove(stage)));
    prover.require(
        census.program().isFair() || census.program().hasOperations(),
        () -> "nothing shows that some thread can always move");
    if (census.program().isFair()) {
      checkNobodyIsStuck(
          proof.rescues(), new Standstills(guarded, prover).check(proof.standstills()));
    }
    for (Obligations.Goal goal : possible) {
      List<Proof.Leg> legs = proof.recoveries().getOrDefault(goal.condition(), List.of());
      // A route starts once the waiters in line have gone, and by then a premise may be false.
      prover.require(
          goal.isInitial()
              || Exprs.isTrue(goal.premise())
              || proof.drains().stream().allMatch(drain -> drain.rivals().isEmpty()),
          () -> "a waiter's priority may be in the way of " + goal.spec().text());
      prover.require(
          goal.isInitial()
              ? leadsFromTheStart(goal.condition(), legs)
              : leadsTo(goal.premise(), goal.condition(), legs, null, stage -> false),
          () -> "no route shows " + goal.spec().text());
    }
  }

  private void checkNobodyIsStuck(
      List<Proof.Knot<Map<Gateway, List<Proof.Leg>>>> knots, Set<Stage> given) {
    Set<Stage> free = new HashSet<>(census.stages());
    free.removeIf(stage -> !stage.isEntrance() && !guarded.held(stage).isEmpty());
    // An empty stage at a standstill shows that nobody is stuck only if all of them are.
    if (!given.isEmpty()
        && census.stages().stream()
            .allMatch(stage -> free.contains(stage) || given.contains(stage))) {
      return;
    }
    for (Proof.Knot<Map<Gateway, List<Proof.Leg>>> knot : knots) {
      List<Stage> stages = knot.stages();
      for (int index = 0; index < stages.size(); index++) {
        Stage stage = stages.get(index);
        Stage next = stages.get((index + 1) % stages.size());
        for (Gateway waiter : guarded.held(stage)) {
          prover.require(
              leadsTo(
                  census.ghosts.ofWaiter(census.presence(stage)),
                  census.ghosts.ofWaiter(guarded.guard(waiter)),
                  knot.reasons().get(index).getOrDefault(waiter, List.of()),
                  stage,
                  other -> other == next || free.contains(other)),
              () -> waiter + " can be stuck");
        }
      }
      prover.require(
          stages.size() == 1 || prover.rulesOut(guarded.allHeld(stages, prover)),
          () -> "the threads that " + stages.get(0) + " waits for can all be held at once");
      free.addAll(stages);
    }
    census.stages().stream()
        .filter(stage -> !free.contains(stage))
        .forEach(
            stage -> prover.require(false, () -> guarded.held(stage).get(0) + " can be stuck"));
  }

  private boolean leadsFromTheStart(Expr goal, List<Proof.Leg> legs) {
    int won = prover.theory.solver.surely(prover.where(goal));
    for (Proof.Leg leg : legs) {
      won = leg.pace() == Proof.Pace.SOMETIME ? won : chosenMoves.before(leg, won);
    }
    return prover.theory.initialAmong(prover.theory.logic.not(won)) == Diagrams.FALSE;
  }

  /**
   * @param waiting the stage of a thread that stays where it is all the while
   * @param isFree the stages in which nobody is stuck
   */
  private boolean leadsTo(
      Expr from,
      Expr goal,
      List<Proof.Leg> legs,
      @Nullable Stage waiting,
      Predicate<Stage> isFree) {
    Diagrams logic = prover.theory.logic;
    int there = prover.where(from);
    int won = prover.theory.solver.surely(prover.where(goal));
    for (Proof.Leg leg : legs) {
      Stage first = leg.stages().get(0);
      // The waiting thread is counted in its stage, and a move from there might be its own.
      if (waiting != null && leg.stages().contains(waiting)) {
        continue;
      }
      if (leg.pace() != Proof.Pace.SOMETIME) {
        won = moves.before(leg, won);
      } else if (isFree.test(first) && mustLeadInto(won, first, there)) {
        won = logic.or(won, prover.where(first.isOccupied()));
      }
    }
    int lost = logic.andNot(there, won);
    if (waiting == null && !Exprs.isTrue(from)) {
      return prover.rulesOut(lost, prover.theory::modest);
    }
    int known = settling.isEmpty() ? lost : prover.theory.feasible(lost);
    Set<Group> near = census.groupsCountedBy(prover.theory.solver.cells(known));
    return (census.allGroups().size() > near.size()
            && !settling.isEmpty()
            && isRuledOutAtRest(known, stage -> stage != waiting && near.contains(stage.group)))
        || isRuledOutAtRest(lost, stage -> stage != waiting);
  }

  private boolean isRuledOutAtRest(int states, Predicate<Stage> settles) {
    int atRest =
        settling.entrySet().stream()
            .filter(entry -> settles.test(entry.getKey()))
            .map(Map.Entry::getValue)
            .reduce(states, prover.theory.logic::andNot);
    return prover.rulesOut(atRest, prover.theory::modest);
  }

  /** Whether a thread can go on from a stage, and leads into a set whenever it does. */
  private boolean mustLeadInto(int target, Stage stage, int among) {
    Diagrams logic = prover.theory.logic;
    return !census.program().hasOperations()
        && census.termination.canMoveOn(stage)
        && census.transitions(stage).stream()
            .filter(census::isOrdinary)
            .map(way -> guarded.relation(way, prover))
            .allMatch(move -> prover.rulesOut(logic.and(among, move.before(logic.not(target)))));
  }
}
