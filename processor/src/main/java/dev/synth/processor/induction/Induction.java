package dev.synth.processor.induction;

import dev.synth.processor.bdd.Cells;
import dev.synth.processor.bdd.Diagrams;
import dev.synth.processor.census.Census;
import dev.synth.processor.census.Gateway;
import dev.synth.processor.census.Group;
import dev.synth.processor.census.Proof;
import dev.synth.processor.census.Theory;
import dev.synth.processor.census.Theory.Fact;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Status;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.guards.GuardedRegions;
import dev.synth.processor.induction.Claims.Claim;
import dev.synth.processor.induction.Progress.Trap;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Notation;
import dev.synth.processor.logic.Region;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.logic.Subterms;
import dev.synth.processor.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds guards and the invariant that proves them right. */
public final class Induction {
  private static final int MOST_STRENGTHENINGS = 8;

  /**
   * Guards, and why they are right.
   *
   * @param isExact whether they hold no step that the guarantees would allow
   */
  public record Solution(GuardedRegions regions, Proof proof, boolean isExact) {}

  private final Claims claims;
  private final Census census;
  private final Ledger ledger;
  private final Theory bare;
  private final Status status;
  private boolean isExact = true;

  /** Tells that a sum of long arguments is not bounded by any field. */
  private static final class SumOverflows extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Induction(Program program, Claims claims, boolean sumsLongs, Budget budget) {
    this.claims = claims;
    status = budget.status();
    status.begin("counting the threads", "");
    census = new Census(program, claims.namedThreads(program));
    ledger = new Ledger(census, sumsLongs);
    List<Expr> conditions = new ArrayList<>(ledger.guesses());
    claims.conditions().forEach(condition -> conditions.add(withWaiters(condition, 0)));
    bare =
        Theory.of(
            census,
            conditions,
            claims.invariants().stream().map(Claim::condition).toList(),
            budget);
  }

  /**
   * Solves a program whose threads may be counted.
   *
   * @param position where to report a failure that no spec is to blame for
   * @throws Refusal as unrealizable if there are no guards, and as unsupported if none were found
   */
  public static Solution solve(
      Program program, List<Requirement> specs, Position position, Budget budget) {
    try {
      return search(program, specs, budget);
    } catch (Failure failure) {
      throw refusal(program, specs, position, failure, budget);
    }
  }

  private static Solution search(Program program, List<Requirement> specs, Budget budget) {
    try {
      return new Induction(program, Claims.of(specs), true, budget).solve();
    } catch (SumOverflows unbounded) {
      return new Induction(program, Claims.of(specs), false, budget).solve();
    }
  }

  /** Drops the specs without which it fails just the same. */
  private static Refusal refusal(
      Program program, List<Requirement> specs, Position position, Failure first, Budget budget) {
    List<Requirement> conflict = new ArrayList<>(specs);
    Failure failure = first;
    for (int index = specs.size() - 1; index >= 0; index--) {
      Requirement spec = conflict.remove(index);
      Optional<Failure> still =
          attempt(program, conflict, budget).filter(other -> other.isProof == first.isProof);
      failure = still.orElse(failure);
      if (still.isEmpty()) {
        conflict.add(index, spec);
      }
    }
    String listed =
        conflict.stream().map(spec -> "\n    " + spec.text()).collect(Collectors.joining());
    return new Refusal(
        failure.isProof ? Tag.UNREALIZABLE : Tag.UNSUPPORTED,
        conflict.isEmpty() ? position : conflict.get(0).position(),
        (failure.isProof
                ? "no synchronization meets "
                : "cannot prove, for any number of callers, ")
            + (conflict.isEmpty()
                ? "the built-in guarantees."
                : "these specs and the built-in guarantees:" + listed)
            + "\nThe reason: "
            + failure.getMessage()
            + ".\nWeaken a spec, narrow an input or an argument with @Range, or make the operation @Atomic.");
  }

  private static Optional<Failure> attempt(
      Program program, List<Requirement> specs, Budget budget) {
    try {
      search(program, specs, budget);
      return Optional.empty();
    } catch (Failure failure) {
      return Optional.of(failure);
    } catch (LimitExceeded tooLarge) {
      return Optional.empty();
    }
  }

  private Solution solve() {
    Stream.concat(claims.initially().stream(), claims.invariants().stream())
        .forEach(this::requireInitially);
    if (!claims.promises().isEmpty() && !census.program().isFair()) {
      throw new Failure(false, "under Semantics.PLAIN no waiter is ever bound to move");
    }
    List<Fact> invariants =
        claims.invariants().stream().map(Claim::condition).map(bare::fact).toList();
    Theory theory = bare.assuming(invariants);
    Preconditions preconditions = new Preconditions(theory, invariants);
    List<Fact> robust = ledger.confirmed(theory, preconditions, true);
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

  private Solution strengthen(List<Fact> stated, boolean despiteFaults, int mostRounds) {
    List<Fact> invariants = new ArrayList<>(stated);
    String firstTrap = "";
    for (int round = 0; ; round++) {
      Theory assumed = bare.assuming(invariants);
      Preconditions preconditions = new Preconditions(assumed, List.copyOf(invariants));
      List<Fact> accounts = ledger.confirmed(assumed, preconditions, despiteFaults);
      if (!ledger.keepsSumsInRange(accounts)) {
        throw new SumOverflows();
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
      Progress progress = new Progress(theory, guards, claims.conditions(), mostRounds > 0);
      List<Trap> traps = traps(progress, preconditions);
      List<Proof.Drain> drains = List.of();
      if (traps.isEmpty()) {
        requireOpen(theory, guards, firstTrap);
        status.begin("proving that nobody starves, and finding who wakes whom", "");
        Starvation starvation = new Starvation(theory, guards, claims.promises(), isExact);
        traps = starvation.traps();
        drains = starvation.drains();
      }
      if (traps.isEmpty()) {
        Proof proof =
            new Proof(
                census,
                conditions(invariants),
                conditions(accounts),
                drains,
                progress.settling.stages(),
                progress.rescues,
                progress.recoveries);
        return new Solution(
            new Assembly(theory, guards, preconditions, accounts, ledger, proof).regions(),
            proof,
            isExact);
      }
      firstTrap = firstTrap.isEmpty() ? traps.get(0).what() : firstTrap;
      if (round == mostRounds) {
        throw new Failure(false, firstTrap + ", and no guards were found that avoid it");
      }
      for (Trap trap : traps) {
        Theory known = bare.assuming(invariants).assuming(accounts);
        Optional<List<Expr>> faults = Fatalities.ruleOut(known, trap.states());
        String cause = firstTrap;
        faults
            .orElseGet(() -> avoiding(trap, known, guards, cause))
            .forEach(clause -> invariants.add(bare.fact(clause)));
      }
    }
  }

  private List<Trap> traps(Progress progress, Preconditions preconditions) {
    List<Trap> traps = new ArrayList<>(progress.slips(preconditions));
    if (census.program().isFair()) {
      traps.addAll(progress.stuck(status));
    }
    claims.possibilities().forEach(claim -> progress.impossible(claim).ifPresent(traps::add));
    return traps;
  }

  /** Invariants, in words that a monitor can evaluate, that rule a trap out. */
  private List<Expr> avoiding(
      Trap trap, Theory theory, Map<Gateway, Expr> guards, String firstTrap) {
    Set<Expr> cells = bare.solver.cells(trap.states());
    int context = theory.context(cells);
    cells.addAll(bare.solver.cells(context));
    List<Expr> atoms = new ArrayList<>(Wording.atoms(guards.values()));
    atoms.addAll(Wording.atoms(claims.conditions()));
    census.stages().stream()
        .filter(stage -> stage.counter != null && !stage.isFirst())
        .forEach(stage -> atoms.add(stage.isOccupied()));
    census
        .gateways()
        .forEach(
            gateway ->
                gateway.ways().forEach(way -> atoms.addAll(Wording.atoms(List.of(way.when())))));
    atoms.removeIf(
        atom ->
            !cells.containsAll(Cells.of(List.of(census.ground(atom))))
                || Cells.of(List.of(atom)).stream().anyMatch(Cells::isPrivate));
    Wording wording = new Wording(theory, atoms);
    List<Expr> clauses =
        wording.separate(
            bare.logic.andNot(context, trap.states()), bare.logic.and(context, trap.states()));
    isExact &= trap.isExact() && wording.isExact();
    for (Expr clause : clauses) {
      int failing = bare.initiallyFalse(clause);
      if (failing != Diagrams.FALSE) {
        throw new Failure(
            isExact,
            firstTrap
                + ", and no guard can prevent that from the start"
                + Failure.with(bare, failing));
      }
    }
    return clauses;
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
