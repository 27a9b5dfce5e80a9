package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Status;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Theory.Fact;
import dev.synth.processor.induction.search.Claims.Claim;
import dev.synth.processor.induction.search.Induction.Solution;
import dev.synth.processor.induction.witness.Scene;
import dev.synth.processor.induction.witness.Witness;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes guards, and strengthens the invariant until they keep the guarantees. */
final class Search {
  private static final int MOST_STRENGTHENINGS = 8;

  private final Claims claims;
  private final List<Claim> stated = new ArrayList<>();
  private final Census census;
  private final Ledger ledger;
  private final Theory bare;
  private final Status status;
  private boolean isExact = true;

  /** The accounts that the specs' own invariants confirm, whatever faults there are. */
  private List<Fact> robust = List.of();

  /** Tells that a bound which the ledger hoped for does not hold. */
  static final class OutOfBounds extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /**
   * @param census a new one, since the search adds to it
   */
  Search(Census census, Claims claims, Ledger.Scope scope, Budget budget) {
    this.census = census;
    this.claims = claims;
    status = budget.status();
    if (!census.history.startsKnown()) {
      throw new Failure(false, "an input decides whether an \"until\" is in force at the start");
    }
    List<Expr> hunches = new ArrayList<>();
    stated.addAll(claims.invariants());
    for (int index = 0; index < claims.orders().size(); index++) {
      Claims.Order order = claims.orders().get(index);
      Expr isOver = Exprs.not(census.history.isInForce(index));
      stated.add(new Claim(Exprs.or(isOver, order.hold()), order.spec()));
      hunches.add(Exprs.equal(census.history.bit(index), census.history.next(index)));
    }
    List<Expr> invariants = stated.stream().map(Claim::condition).toList();
    hunches.addAll(Annotations.guesses(census, invariants));
    ledger = new Ledger(census, scope, hunches);
    List<Expr> conditions = new ArrayList<>(ledger.guesses());
    claims
        .conditions()
        .forEach(condition -> conditions.add(Outset.withWaiters(census, condition, 0)));
    List<Expr> assumed = new ArrayList<>(invariants);
    ledger.bounds().stream().filter(Cells::readsAnElement).forEach(assumed::add);
    bare = Theory.of(census, conditions, assumed, budget);
  }

  Solution solve() {
    Stream.concat(claims.initially().stream(), stated.stream())
        .forEach(claim -> Outset.require(bare, claim.condition()));
    Outset.requireFairness(census.program(), claims);
    List<Fact> invariants = stated.stream().map(Claim::condition).map(bare::fact).toList();
    Theory theory = bare.assuming(invariants);
    Preconditions preconditions = new Preconditions(theory, invariants);
    robust = ledger.confirmed(theory, preconditions, true);
    if (robust.size() < ledger.guesses().size()
        && robust.size() < ledger.confirmed(theory, preconditions, false).size()) {
      // Relying on the rest means that an exception which upsets it must break the monitor.
      try {
        return strengthen(invariants, true, 0);
      } catch (Failure failure) {
        isExact = true;
        return strengthen(invariants, false, MOST_STRENGTHENINGS);
      }
    }
    return strengthen(invariants, true, MOST_STRENGTHENINGS);
  }

  private Solution strengthen(List<Fact> given, boolean despiteFaults, int mostRounds) {
    List<Fact> invariants = new ArrayList<>(given);
    Causes causes = new Causes();
    for (int number = 0; ; number++) {
      Theory assumed = bare.assuming(invariants);
      Preconditions preconditions = new Preconditions(assumed, List.copyOf(invariants));
      List<Fact> accounts =
          number == 0 && despiteFaults
              ? robust
              : ledger.confirmed(assumed, preconditions, despiteFaults);
      if (!ledger.keepsBounds(accounts)) {
        throw new OutOfBounds();
      }
      Round round =
          new Round(claims, preconditions, assumed.assuming(accounts), mostRounds > 0, status);
      isExact &= preconditions.isExact();
      List<Trap> traps = round.traps();
      if (traps.isEmpty()) {
        requireOpen(round.guards, causes, number);
        status.begin("proving that nobody starves, and finding who wakes whom", "");
        Liveness.Outcome live = Liveness.of(round.guards, claims, isExact);
        traps = live.traps();
        if (traps.isEmpty()) {
          return round.solution(invariants, accounts, ledger, live, isExact);
        }
      }
      if (number == mostRounds) {
        List<Trap> roots = List.of(causes.root(traps.get(0), number));
        throw Failure.blaming(
            false, roots, what -> what + ", and no guards were found that avoid it", Diagrams.TRUE);
      }
      Avoidance avoidance = new Avoidance(round.guards, claims, causes, number, isExact);
      traps.forEach(avoidance::ruleOut);
      isExact = avoidance.isExact();
      invariants.addAll(avoidance.invariants());
    }
  }

  private void requireOpen(Guards guards, Causes causes, int round) {
    Optional<Gateway> shut = Progress.neverOpen(guards);
    if (shut.isPresent()) {
      Expr guard = guards.of(shut.get());
      String why =
          Exprs.isFalse(guard)
              ? "its step is never safe" + opaqueStore(shut.get())
              : "it would wait until " + Notation.show(guard) + ", which no calls can bring about";
      Scene scene = guards.waiting(Diagrams.TRUE, shut.get());
      Optional<Trap> cause = causes.behind(scene, round);
      String reason = "the operation " + shut.get() + " can never start: " + why;
      Failure plain =
          Failure.shownBy(
              isExact,
              reason,
              budget -> Witness.find(scene, Diagrams.TRUE, Witness.Movers.ALL, budget));
      throw cause
          .map(
              trap ->
                  Failure.blaming(
                          isExact,
                          List.of(trap),
                          what -> reason + ". Otherwise " + what,
                          Diagrams.TRUE)
                      .orShownAs(plain))
          .orElse(plain);
    }
  }

  /**
   * The likeliest reason why a step is never safe, as a clause that is empty if it does not apply.
   */
  private static String opaqueStore(Gateway step) {
    return step.ordinaryWays().stream()
        .flatMap(way -> way.writes().stream())
        .filter(write -> Subterms.hasGuess(write.value()))
        .findFirst()
        .map(
            write ->
                ", and it stores in %1$s an opaque value, which could be anything. Compute %1$s from @Shared fields and primitive parameters, or give it a @Range in which every value is safe"
                    .formatted(write.variable()))
        .orElse("");
  }
}
