package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Status;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Theory.Fact;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.search.Claims.Claim;
import dev.synth.processor.induction.search.Induction.Solution;
import dev.synth.processor.induction.search.Progress.Trap;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes guards, and strengthens the invariant until they keep the guarantees. */
final class Search {
  private static final int MOST_STRENGTHENINGS = 8;

  private final Claims claims;
  private final List<Claim> stated = new ArrayList<>();
  final Census census;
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

  Search(Program program, Claims claims, Ledger.Scope scope, Budget budget) {
    this.claims = claims;
    status = budget.status();
    status.begin("counting the threads", "");
    census =
        new Census(
            program,
            claims.namedThreads(program),
            claims.orders().stream().map(Claims.Order::watch).toList());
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
    claims.conditions().forEach(condition -> conditions.add(withWaiters(condition, 0)));
    List<Expr> assumed = new ArrayList<>(invariants);
    ledger.bounds().stream().filter(Cells::readsAnElement).forEach(assumed::add);
    bare = Theory.of(census, conditions, assumed, budget);
  }

  Solution solve() {
    Stream.concat(claims.initially().stream(), stated.stream()).forEach(this::requireInitially);
    if (!(claims.promises().isEmpty() && claims.eventualities().isEmpty())
        && !census.program().isFair()) {
      throw new Failure(false, "under Semantics.PLAIN no waiter is ever bound to move");
    }
    if (!census.program().isFair() && !census.program().hasOperations()) {
      throw new Failure(
          false,
          "under Semantics.PLAIN some thread must always be able to move, and a @When that is not modelled may never let one");
    }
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

  private void requireInitially(Claim claim) {
    Expr condition = withWaiters(claim.condition(), 0);
    int failing = bare.initiallyFalse(condition);
    if (failing != Diagrams.FALSE) {
      int sure = bare.solver.surely(failing);
      throw new Failure(
          sure != Diagrams.FALSE,
          Notation.show(condition)
              + " is false from the start"
              + Failure.with(bare, sure == Diagrams.FALSE ? failing : sure));
    }
    if (countsWaiters(claim.condition())) {
      boolean isFlooded =
          bare.initiallyFalse(withWaiters(claim.condition(), Group.MOST_CALLERS)) != Diagrams.FALSE;
      throw new Failure(
          isFlooded,
          "no guard can keep callers from arriving, so an invariant cannot limit who waits");
    }
  }

  private static boolean countsWaiters(Expr condition) {
    return Subterms.of(condition).stream()
        .anyMatch(part -> Subterms.regionOf(part) instanceof Region.Waiting);
  }

  /**
   * A condition with so many callers waiting to get into each operation, and nobody else waiting.
   */
  private Expr withWaiters(Expr condition, int callers) {
    return Subterms.rewrite(
        condition,
        part -> {
          if (!(Subterms.regionOf(part) instanceof Region.Waiting place)) {
            return part;
          }
          boolean isEntrance =
              census.gateways().stream()
                  .anyMatch(
                      gateway ->
                          gateway.stage().isEntrance() && gateway.step().regions().contains(place));
          return Exprs.integer(isEntrance ? callers : 0);
        });
  }

  private Solution strengthen(List<Fact> given, boolean despiteFaults, int mostRounds) {
    List<Fact> invariants = new ArrayList<>(given);
    String firstTrap = "";
    for (int round = 0; ; round++) {
      Theory assumed = bare.assuming(invariants);
      Preconditions preconditions = new Preconditions(assumed, List.copyOf(invariants));
      List<Fact> accounts =
          round == 0 && despiteFaults
              ? robust
              : ledger.confirmed(assumed, preconditions, despiteFaults);
      if (!ledger.keepsBounds(accounts)) {
        throw new OutOfBounds();
      }
      Theory theory = assumed.assuming(accounts);
      Map<Gateway, Expr> guards = new LinkedHashMap<>();
      status.begin("finding the weakest guards", "steps");
      List<Gateway> gateways = census.gateways();
      for (Gateway gateway : gateways) {
        status.reached(guards.size(), gateways.size());
        guards.put(gateway, preconditions.guard(gateway, theory));
      }
      isExact &= preconditions.isExact();
      Guards guarded = new Guards(theory, guards);
      Progress progress = new Progress(theory, guards, claims.conditions(), mostRounds > 0);
      Rescues rescues = new Rescues(guarded, progress);
      Optional<List<Proof.Knot<Set<Group>>>> standstills = Standstill.prove(guarded);
      if (standstills.isEmpty() && !census.quotas().isEmpty()) {
        throw new Failure(false, "a thread may be left waiting");
      }
      List<Trap> traps =
          traps(
              progress,
              standstills.isPresent() ? Optional.empty() : Optional.of(rescues),
              preconditions);
      if (traps.isEmpty()) {
        requireOpen(theory, guards, firstTrap);
        status.begin("proving that nobody starves, and finding who wakes whom", "");
        Liveness.Outcome live = Liveness.of(guarded, claims, isExact);
        traps = live.traps();
        if (traps.isEmpty()) {
          claims.possibilities().stream()
              .filter(Claims.Demand::isInitial)
              .forEach(progress::witness);
          List<Transition> fatal = ledger.fatalFaults(theory, preconditions, accounts);
          fatal.addAll(live.fatal());
          Reactions reactions = new Reactions(guarded, preconditions, live.drains(), fatal);
          return new Solution(
              new Assembly(guarded, reactions, ledger, live).regions(),
              new Proof(
                  census,
                  conditions(invariants),
                  conditions(accounts),
                  live.drains(),
                  progress.settling.stages(),
                  rescues.knots(),
                  standstills.orElse(List.of()),
                  progress.recoveries,
                  live.passages(),
                  live.descents()),
              isExact && live.isExact());
        }
      }
      firstTrap = firstTrap.isEmpty() ? traps.get(0).what() : firstTrap;
      if (round == mostRounds) {
        throw new Failure(false, firstTrap + ", and no guards were found that avoid it");
      }
      Avoidance avoidance = new Avoidance(guarded, claims, isExact);
      for (Trap trap : traps) {
        avoidance.ruleOut(trap, firstTrap);
      }
      isExact = avoidance.isExact();
      invariants.addAll(avoidance.invariants());
    }
  }

  private List<Trap> traps(
      Progress progress, Optional<Rescues> rescues, Preconditions preconditions) {
    List<Trap> traps = new ArrayList<>(progress.slips(preconditions));
    if (census.program().isFair()) {
      rescues.ifPresent(search -> traps.addAll(search.traps(status)));
    }
    claims.possibilities().stream()
        .filter(demand -> !demand.isInitial())
        .forEach(demand -> progress.impossible(demand).ifPresent(traps::add));
    return traps;
  }

  private void requireOpen(Theory theory, Map<Gateway, Expr> guards, String firstTrap) {
    Optional<Gateway> shut = Progress.neverOpen(theory, guards);
    if (shut.isPresent()) {
      Expr guard = Objects.requireNonNull(guards.get(shut.get()));
      String why =
          Exprs.isFalse(guard)
              ? "its step is never safe"
              : "it would wait until " + Notation.show(guard) + ", which no calls can bring about";
      throw new Failure(
          isExact,
          "the operation "
              + shut.get()
              + " can never start: "
              + why
              + (firstTrap.isEmpty() ? "" : ". Otherwise " + firstTrap));
    }
  }

  private static List<Expr> conditions(List<Fact> facts) {
    return facts.stream().map(Fact::condition).toList();
  }
}
