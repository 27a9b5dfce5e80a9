package dev.synth.processor.audit;

import dev.synth.processor.census.Census;
import dev.synth.processor.census.Gateway;
import dev.synth.processor.census.Proof;
import dev.synth.processor.census.Stage;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Nobody is stuck, and each {@code AG EF p} holds. It works back from the goal along the legs of a
 * route, and must end up with every state that the invariants allow and in which the settling
 * stages have come to rest.
 */
final class Routes {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Moves moves;
  private final Map<Stage, Integer> settling = new LinkedHashMap<>();

  Routes(Guarded guarded, Prover prover) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    moves = new Moves(guarded, prover);
  }

  void check(Proof proof, List<Obligations.Claim> recoverable) {
    prover.require(guarded.hasNoCycle(proof.settling()), () -> "threads need not settle");
    proof.settling().forEach(stage -> settling.put(stage, moves.canMove(stage)));
    for (Gateway waiter : census.gateways()) {
      Expr guard = guarded.guard(waiter);
      if (census.program().isFair() && !waiter.stage().isEntrance() && !Exprs.isTrue(guard)) {
        List<Proof.Leg> legs = proof.rescues().getOrDefault(waiter, List.of());
        prover.require(
            leadsTo(census.ofWaiter(guard), legs, waiter.stage()), () -> waiter + " can be stuck");
      }
    }
    for (Obligations.Claim claim : recoverable) {
      List<Proof.Leg> legs = proof.recoveries().getOrDefault(claim.condition(), List.of());
      prover.require(
          leadsTo(claim.condition(), legs, null), () -> "no route shows " + claim.spec().text());
    }
  }

  /**
   * @param waiting the stage of a thread that stays where it is all the while
   */
  private boolean leadsTo(Expr goal, List<Proof.Leg> legs, @Nullable Stage waiting) {
    Expr there = waiting == null ? Exprs.TRUE : census.ofWaiter(census.presence(waiting));
    int won = prover.theory.solver.surely(prover.where(goal));
    for (Proof.Leg leg : legs) {
      // The waiting thread is counted in its stage, and a move from there might be its own.
      if (waiting == null || !leg.stages().contains(waiting)) {
        won = moves.before(leg, won);
      }
    }
    int lost =
        settling.entrySet().stream()
            .filter(entry -> entry.getKey() != waiting)
            .map(Map.Entry::getValue)
            .reduce(
                prover.theory.logic.andNot(prover.where(there), won), prover.theory.logic::andNot);
    return prover.rulesOut(lost, prover.theory::modest);
  }
}
