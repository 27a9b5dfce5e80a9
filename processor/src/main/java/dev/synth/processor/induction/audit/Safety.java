package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Quota;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The invariants hold at the start, imply the specs', and last until a fault breaks the monitor.
 */
final class Safety {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final ByCell<Expr> readers = new ByCell<>();

  Safety(Guarded guarded, Prover prover) {
    this.guarded = guarded;
    this.prover = prover;
    census = guarded.census;
    prover.facts.forEach(fact -> readers.add(fact.condition(), fact.cells()));
  }

  void check(Obligations owed) {
    Stream.concat(
            prover.facts.stream().map(Theory.Fact::condition),
            owed.initial.stream().map(Obligations.Claim::condition))
        .forEach(
            claim ->
                prover.require(
                    prover.theory.initiallyFalse(claim) == Diagrams.FALSE,
                    () -> Notation.show(claim) + " can be false at the start"));
    Set<Integer> known = new HashSet<>();
    prover.facts.forEach(fact -> known.add(fact.states()));
    for (Obligations.Claim claim : owed.invariant) {
      prover.require(
          known.contains(prover.where(claim.condition()))
              || prover.follows(Exprs.TRUE, claim.condition()),
          () -> "the invariants do not imply " + claim.spec().text());
    }
    census.gateways().forEach(this::checkHeld);
    guarded.ways().forEach(this::checkKeeps);
    checkOnlyFaultsBreak();
    census.gateways().stream()
        .filter(step -> guarded.mayGiveUp(step) && !step.stage().isEntrance())
        .forEach(this::checkSurvivesGivingUp);
    census.quotas().forEach(this::checkRoundsAreMade);
  }

  /**
   * The exception of an interrupted wait, and each throw that it forces, leave the monitor whole.
   */
  private void checkSurvivesGivingUp(Gateway step) {
    List<Transition> landings =
        census.departures(step.stage()).stream().filter(Transition::isFault).toList();
    Stream<Transition> later =
        landings.stream()
            .flatMap(way -> census.ways(census.onwardFrom(way.to())).stream())
            .filter(census::isOrdinary);
    prover.require(
        Stream.concat(landings.stream(), later)
            .allMatch(way -> prover.follows(guarded.happens(way), Exprs.not(guarded.breaks(way)))),
        () -> "giving up at " + step + " can break the monitor");
  }

  /**
   * The census counts on each thread making all its rounds, for as long as the monitor is whole.
   */
  private void checkRoundsAreMade(Quota quota) {
    for (Transition way : census.ways(census.stages(quota.group()))) {
      prover.require(
          (!quota.rounds().isUpsetBy(way) || Exprs.isTrue(guarded.breaks(way)))
              && !(way.isStep() && guarded.mayGiveUp(census.gateway(way))),
          () -> guarded.describe(way) + " can leave its loop early unnoticed");
    }
  }

  private void checkHeld(Gateway gateway) {
    Expr overruns = Exprs.any(gateway.step().effect().conditions(Effect.Kind.OVERRUN));
    Expr passes = Exprs.and(census.presence(gateway.stage()), guarded.guard(gateway));
    prover.require(
        prover.follows(passes, Exprs.not(gateway.blocked())),
        () -> gateway + " can go when it must be held");
    prover.require(
        prover.follows(passes, Exprs.not(gateway.stage().group.own(overruns))),
        () -> gateway + " can run on beyond the model");
  }

  private void checkKeeps(Transition way) {
    Expr goesOn = Exprs.and(guarded.happens(way), Exprs.not(guarded.breaks(way)));
    if (Exprs.isFalse(goesOn)) {
      return;
    }
    Diagrams logic = prover.theory.logic;
    Set<Expr> written = way.written();
    List<Expr> claims = new ArrayList<>(readers.of(written));
    // Every proof takes the domains for granted. Those of the counters hold by construction.
    written.stream()
        .filter(cell -> census.stageCountedBy(cell).isEmpty() && !census.growsWithCallers(cell))
        .map(cell -> Exprs.within(cell, Objects.requireNonNull(Subterms.variableOf(cell)).domain()))
        .forEach(claims::add);
    for (Expr claim : claims) {
      int upset = logic.andNot(prover.where(claim), prover.theory.after(way, claim));
      prover.require(
          prover.rulesOut(logic.and(prover.where(goesOn), upset)),
          () -> guarded.describe(way) + " can falsify " + Notation.show(claim));
    }
  }

  /** Follows the ways that need no fault, from the start. */
  private void checkOnlyFaultsBreak() {
    List<Stage> open = new ArrayList<>(census.stages().stream().filter(Stage::isFirst).toList());
    Set<Stage> seen = new HashSet<>(open);
    for (int next = 0; next < open.size(); next++) {
      for (Transition way : census.transitions(open.get(next))) {
        if (!census.isOrdinary(way) || !prover.isPossible(guarded.happens(way))) {
          continue;
        }
        Reaction reaction = guarded.regions.reactions().get(Guarded.event(way));
        prover.require(
            reaction != null
                && reaction.origins().containsAll(Guarded.origins(way))
                && prover.follows(guarded.happens(way), Exprs.not(guarded.breaks(way))),
            () -> guarded.describe(way) + " can break the monitor in ordinary use");
        if (seen.add(way.to())) {
          open.add(way.to());
        }
      }
    }
    for (Gateway gateway : census.gateways()) {
      Reaction arrival =
          guarded.regions.reactions().get(new Event(Guarded.location(gateway), Move.Kind.REACH));
      prover.require(
          !seen.contains(gateway.stage()) || (arrival != null && Exprs.isFalse(arrival.breaks())),
          () -> "coming to " + gateway + " can break the monitor in ordinary use");
    }
  }
}
