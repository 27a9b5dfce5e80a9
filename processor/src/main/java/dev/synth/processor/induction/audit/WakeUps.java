package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.census.Turning;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Whatever can end a thread's wait wakes it. */
final class WakeUps {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Turning turning;
  private final Map<Gateway, Expr> asWaiter = new HashMap<>();
  private final ByCell<Gateway> readers = new ByCell<>();

  WakeUps(Guarded guarded, Prover prover) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    turning = new Turning(prover.theory);
    for (Gateway gateway : census.gateways()) {
      readers.add(gateway, Cells.of(List.of(census.ground(guarded.guard(gateway)))));
    }
  }

  void check(List<Proof.Drain> drains) {
    List<Gateway> askers =
        census.gateways().stream().filter(gateway -> gateway.step().asks() != null).toList();
    for (Transition way : guarded.ways()) {
      Event event = Guarded.event(way);
      if (Exprs.isTrue(guarded.breaks(way))) {
        continue;
      }
      int going = prover.where(guarded.happens(way));
      for (Gateway waiter : readers.of(way.written())) {
        prover.require(
            wakes(event, way.from().group, waiter) || !canFree(way, going, waiter),
            () -> guarded.describe(way) + " can free " + waiter + " and does not wake it");
      }
      for (Gateway asker : way.isStep() ? askers : List.<Gateway>of()) {
        prover.require(
            wakes(event, way.from().group, asker),
            () -> guarded.describe(way) + " does not make " + asker + " ask its condition again");
      }
    }
    drains.forEach(this::checkLeavingLine);
  }

  private void checkLeavingLine(Proof.Drain drain) {
    for (Move.Kind kind : List.of(Move.Kind.TAKE, Move.Kind.ABORT, Move.Kind.GIVE_UP)) {
      Event event = new Event(Guarded.location(drain.waiter()), kind);
      // A step that has no reaction breaks the monitor, which wakes everybody.
      boolean breaks = kind != Move.Kind.GIVE_UP && !guarded.regions.reactions().containsKey(event);
      for (Gateway rival : drain.rivals()) {
        prover.require(
            breaks || wakes(event, drain.waiter().stage().group, rival),
            () -> drain.waiter() + " can leave its line and not wake " + rival);
      }
    }
  }

  private boolean canFree(Transition way, int going, Gateway waiter) {
    Expr there = census.ghosts.ofWaiter(census.presence(waiter.stage()));
    Expr guard =
        asWaiter.computeIfAbsent(waiter, key -> census.ghosts.ofWaiter(guarded.guard(waiter)));
    if (turning.isWide(guard) && !turning.mayFree(way, going, guard, prover.where(there))) {
      return false;
    }
    Expr before = Exprs.all(List.of(guarded.happens(way), there, Exprs.not(guard)));
    Expr after = Exprs.and(way.after(Exprs.and(there, guard)), Exprs.not(guarded.breaks(way)));
    return !prover.rulesOut(prover.where(Exprs.and(before, after)));
  }

  /** Whether an event wakes every other thread of a group at a step. */
  private boolean wakes(Event event, Group movers, Gateway waiter) {
    Group waiters = waiter.stage().group;
    if (movers.equals(waiters) && movers.size() == 1) {
      return true;
    }
    Location step = Guarded.location(waiter);
    Reaction reaction = guarded.regions.reactions().get(event);
    if (reaction == null || !reaction.wakes().contains(step)) {
      return false;
    }
    return guarded
        .regions
        .arbitration()
        .map(rules -> rules.audiences().getOrDefault(event, Map.of()).get(step))
        .map(
            audiences ->
                !waiters.routine().isOperation()
                    && numbers(movers).stream()
                        .allMatch(
                            mover ->
                                mover < audiences.size()
                                    && audiences.get(mover).containsAll(numbers(waiters))))
        .orElse(true);
  }

  private static List<Integer> numbers(Group group) {
    return group.isSingle()
        ? List.of(group.thread())
        : IntStream.range(0, Math.max(group.routine().threads(), 1)).boxed().toList();
  }
}
