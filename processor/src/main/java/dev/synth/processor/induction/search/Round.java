package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Status;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Theory.Fact;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The weakest guards for some invariants, and whether they keep the rest of the guarantees. */
final class Round {
  final Guards guards;
  private final Claims claims;
  private final Preconditions preconditions;
  private final Status status;
  private final Progress progress;
  private List<Proof.Knot<Set<Group>>> standstills = List.of();
  private List<Proof.Knot<Map<Gateway, List<Proof.Leg>>>> rescues = List.of();

  /**
   * @param theory assumes the invariants and the accounts
   * @param isThorough false for a quick attempt, which leaves out costly searches
   */
  Round(
      Claims claims,
      Preconditions preconditions,
      Theory theory,
      boolean isThorough,
      Status status) {
    this.claims = claims;
    this.preconditions = preconditions;
    this.status = status;
    status.begin("finding the weakest guards", "steps");
    Map<Gateway, Expr> all = new LinkedHashMap<>();
    List<Gateway> gateways = theory.census.gateways();
    for (Gateway gateway : gateways) {
      status.reached(all.size(), gateways.size());
      all.put(gateway, preconditions.guard(gateway, theory));
    }
    guards = new Guards(theory, all);
    progress = new Progress(guards, claims.conditions(), isThorough);
  }

  /** The states in which a thread is stuck, or cannot but break an invariant, or a goal is lost. */
  List<Trap> traps() {
    Census census = guards.theory.census;
    Optional<List<Proof.Knot<Set<Group>>>> atRest = Standstill.prove(guards);
    if (atRest.isEmpty() && !census.quotas().isEmpty()) {
      throw new Failure(false, "a thread may be left waiting");
    }
    standstills = atRest.orElse(List.of());
    List<Trap> traps = new ArrayList<>(progress.slips(preconditions));
    if (atRest.isEmpty() && census.program().isFair()) {
      Rescues search = new Rescues(guards, progress);
      traps.addAll(search.traps(status));
      rescues = search.knots();
    }
    claims.possibilities().stream()
        .filter(demand -> !demand.isInitial())
        .forEach(demand -> progress.impossible(demand).ifPresent(traps::add));
    return traps;
  }

  /** Once there are no traps. */
  Induction.Solution solution(
      List<Fact> invariants,
      List<Fact> accounts,
      Ledger ledger,
      Liveness.Outcome live,
      boolean isExact) {
    claims.possibilities().stream().filter(Claims.Demand::isInitial).forEach(progress::witness);
    List<Transition> fatal = ledger.fatalFaults(guards.theory, preconditions, accounts);
    fatal.addAll(live.fatal());
    Reactions reactions = new Reactions(guards, preconditions, live.drains(), fatal);
    Proof proof =
        new Proof(
            guards.theory.census,
            conditions(invariants),
            conditions(accounts),
            live.drains(),
            progress.settling.stages(),
            rescues,
            standstills,
            progress.recoveries,
            live.passages(),
            live.descents());
    return new Induction.Solution(
        new Assembly(guards, reactions, ledger, live).regions(), proof, isExact && live.isExact());
  }

  private static List<Expr> conditions(List<Fact> facts) {
    return facts.stream().map(Fact::condition).toList();
  }
}
