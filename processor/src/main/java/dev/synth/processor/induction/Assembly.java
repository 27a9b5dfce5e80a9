package dev.synth.processor.induction;

import dev.synth.processor.bdd.Cells;
import dev.synth.processor.bdd.Diagrams;
import dev.synth.processor.census.Census;
import dev.synth.processor.census.Gateway;
import dev.synth.processor.census.Group;
import dev.synth.processor.census.Proof;
import dev.synth.processor.census.Stage;
import dev.synth.processor.census.Theory;
import dev.synth.processor.census.Theory.Fact;
import dev.synth.processor.census.Transition;
import dev.synth.processor.flow.Method;
import dev.synth.processor.guards.Arbitration;
import dev.synth.processor.guards.GuardedRegions;
import dev.synth.processor.guards.GuardedRegions.Event;
import dev.synth.processor.guards.GuardedRegions.Guard;
import dev.synth.processor.guards.GuardedRegions.Location;
import dev.synth.processor.guards.GuardedRegions.Reaction;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.program.Instruction;
import dev.synth.processor.program.Move;
import dev.synth.processor.program.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts proved guards in the form that monitors are made from, with their wake-ups and faults. */
final class Assembly {
  /** A reaction in the making. */
  private static final class Notes {
    final Set<Integer> origins = new TreeSet<>();
    final Set<Expr> atRisk = Collections.newSetFromMap(new IdentityHashMap<>());
    final List<Expr> checks = new ArrayList<>();
    final Map<Location, Map<Integer, Set<Integer>>> woken = new LinkedHashMap<>();

    void check(Expr invariant) {
      if (atRisk.add(invariant)) {
        checks.add(invariant);
      }
    }

    void wake(Group mover, Gateway waiter) {
      woken
          .computeIfAbsent(location(waiter), key -> new HashMap<>())
          .computeIfAbsent(mover.thread(), key -> new TreeSet<>())
          .add(waiter.stage().group.thread());
    }
  }

  private final Theory theory;
  private final Census census;
  private final Map<Gateway, Expr> guards;
  private final Preconditions preconditions;
  private final List<Fact> accounts;
  private final Ledger ledger;
  private final Proof proof;
  private final Map<Event, Notes> notes = new LinkedHashMap<>();
  private final Map<Expr, List<Gateway>> readers = new HashMap<>();
  private final List<Gateway> asking;
  private final Set<Stage> fragile = new HashSet<>();
  private final Map<Event, Set<Integer>> fatalOrigins = new HashMap<>();

  Assembly(
      Theory theory,
      Map<Gateway, Expr> guards,
      Preconditions preconditions,
      List<Fact> accounts,
      Ledger ledger,
      Proof proof) {
    this.theory = theory;
    this.guards = guards;
    this.preconditions = preconditions;
    this.accounts = accounts;
    this.ledger = ledger;
    this.proof = proof;
    census = theory.census;
    guards.forEach(
        (gateway, guard) ->
            cells(guard)
                .forEach(
                    cell -> readers.computeIfAbsent(cell, key -> new ArrayList<>()).add(gateway)));
    asking = guards.keySet().stream().filter(gateway -> gateway.step().asks() != null).toList();
  }

  GuardedRegions regions() {
    for (Stage stage : census.stages()) {
      noteSilentMoves(stage);
      census.transitions(stage).forEach(this::note);
    }
    proof.drains().forEach(this::noteLeavingTheLine);
    Map<Event, Reaction> reactions = new LinkedHashMap<>();
    Map<Event, Map<Location, List<Set<Integer>>>> audiences = new HashMap<>();
    notes.forEach(
        (event, found) -> {
          found.origins.removeAll(fatalOrigins.getOrDefault(event, Set.of()));
          if (!found.origins.isEmpty()) {
            Expr breaks = Exprs.not(Exprs.all(found.checks));
            reactions.put(
                event, new Reaction(found.origins, breaks, List.of(), found.woken.keySet()));
            audiences.put(event, audiences(event, found));
          }
        });
    Arbitration arbitration = new Arbitration(priorities(), audiences, waitsFor());
    return new GuardedRegions(
        census.program(),
        GuardedRegions.memory("turn", 1),
        mergedGuards(),
        reactions,
        Optional.of(arbitration));
  }

  static Location location(Gateway gateway) {
    return new Location(gateway.stage().group.routine().key(), gateway.index());
  }

  private Notes notes(Stage stage, int via, Move.Kind kind) {
    return notes.computeIfAbsent(event(stage, via, kind), key -> new Notes());
  }

  private static Event event(Stage stage, int via, Move.Kind kind) {
    return new Event(new Location(stage.group.routine().key(), via), kind);
  }

  private static List<Integer> running(Stage stage) {
    return stage.region.positions().stream()
        .filter(position -> stage.group.routine().stop(position) instanceof Instruction.Running)
        .toList();
  }

  private Set<Expr> cells(Expr guard) {
    return Cells.of(List.of(census.ground(guard)));
  }

  private void noteSilentMoves(Stage stage) {
    Routine routine = stage.group.routine();
    for (int index : routine.indicesOf(Instruction.Checkpoint.class)) {
      Instruction.Checkpoint point = (Instruction.Checkpoint) routine.code().get(index);
      if (!point.endsStretch() && stage.region.positions().contains(point.next())) {
        notes(stage, index, Move.Kind.REACH).origins.addAll(running(stage));
      }
    }
    for (int step : stage.steps) {
      notes(stage, step, Move.Kind.REACH).origins.addAll(running(stage));
      notes(stage, step, Move.Kind.GIVE_UP).origins.add(step);
    }
  }

  private void note(Transition way) {
    Notes found = notes(way.from(), way.via(), way.kind());
    List<Integer> origins = way.isStep() ? List.of(way.via()) : running(way.from());
    found.origins.addAll(origins);
    int going = theory.canGo(way);
    if (way.isStep()) {
      going =
          theory.logic.and(
              going, theory.where(Objects.requireNonNull(guards.get(census.gateway(way)))));
    }
    for (Expr invariant : way.isFault() ? preconditions.touched(way) : List.<Expr>of()) {
      if (theory.isPossible(theory.logic.andNot(going, theory.where(way.after(invariant))))) {
        found.check(invariant);
        fragile.add(way.from());
      }
    }
    // A monitor cannot check the accounts, so a fault that may upset them is fatal.
    if (way.isFault()
        && accounts.stream().anyMatch(fact -> Ledger.mayBreak(theory, preconditions, way, fact))) {
      fatalOrigins
          .computeIfAbsent(event(way.from(), way.via(), way.kind()), key -> new HashSet<>())
          .addAll(origins);
      fragile.add(way.from());
    }
    for (Gateway waiter :
        way.written().stream()
            .flatMap(cell -> readers.getOrDefault(cell, List.of()).stream())
            .distinct()
            .toList()) {
      if (mayFree(way, going, waiter)) {
        found.wake(way.from().group, waiter);
      }
    }
    asking.forEach(waiter -> found.wake(way.from().group, waiter));
  }

  private boolean mayFree(Transition way, int going, Gateway waiter) {
    Diagrams logic = theory.logic;
    Expr guard = census.ofWaiter(Objects.requireNonNull(guards.get(waiter)));
    // Asking about two threads' indices at once costs far more than a needless wake-up.
    if (Cells.isIndexed(guard)) {
      return true;
    }
    int freed = logic.andNot(theory.where(way.after(guard)), theory.where(guard));
    int present = theory.where(census.ofWaiter(census.presence(waiter.stage())));
    boolean isTheMover =
        waiter.stage().group.size() == 1 && waiter.stage().group.equals(way.from().group);
    return !isTheMover
        && freed != Diagrams.FALSE
        && theory.isPossible(logic.and(freed, logic.and(going, present)));
  }

  private void noteLeavingTheLine(Proof.Drain drain) {
    Gateway waiter = drain.waiter();
    for (Move.Kind kind : List.of(Move.Kind.TAKE, Move.Kind.ABORT, Move.Kind.GIVE_UP)) {
      drain
          .rivals()
          .forEach(
              rival ->
                  notes(waiter.stage(), waiter.index(), kind).wake(waiter.stage().group, rival));
    }
  }

  private Map<Location, List<Set<Integer>>> audiences(Event event, Notes found) {
    int movers = census.groups(event.location().routine()).size();
    Map<Location, List<Set<Integer>>> audiences = new HashMap<>();
    found.woken.forEach(
        (step, byMover) -> {
          if (movers > 1 && census.groups(step.routine()).size() > 1) {
            audiences.put(
                step,
                IntStream.range(0, movers)
                    .mapToObj(mover -> byMover.getOrDefault(mover, Set.of()))
                    .toList());
          }
        });
    return audiences;
  }

  private Map<Location, Guard> mergedGuards() {
    Map<Location, List<Gateway>> bySteps = new LinkedHashMap<>();
    guards
        .keySet()
        .forEach(
            gateway ->
                bySteps.computeIfAbsent(location(gateway), key -> new ArrayList<>()).add(gateway));
    Set<Gateway> promised =
        proof.drains().stream().map(Proof.Drain::waiter).collect(Collectors.toSet());
    Map<Location, Guard> merged = new LinkedHashMap<>();
    bySteps.forEach(
        (step, gateways) -> {
          Routine routine = gateways.get(0).stage().group.routine();
          List<Expr> each =
              new ArrayList<>(Collections.nCopies(census.groups(routine.key()).size(), Exprs.TRUE));
          gateways.forEach(
              gateway ->
                  each.set(
                      Math.max(gateway.stage().group.thread(), 0),
                      Objects.requireNonNull(guards.get(gateway))));
          // Giving up keeps an operation's promise to a caller, but not a thread method's.
          boolean survives =
              gateways.stream()
                  .noneMatch(
                      gateway ->
                          fragile.contains(gateway.stage())
                              || (!routine.isOperation() && promised.contains(gateway)));
          boolean mayGiveUp =
              routine.method().has(Method.Trait.INTERRUPTIBLE)
                  && (survives || gateways.get(0).stage().isEntrance());
          merged.put(
              step,
              new Guard(
                  Generalisation.of(each, Routine.self(routine.method())), Exprs.truth(mayGiveUp)));
        });
    return merged;
  }

  private List<Arbitration.Priority> priorities() {
    Function<Gateway, Arbitration.Contender> contender =
        gateway -> new Arbitration.Contender(location(gateway), gateway.stage().group.thread());
    return proof.drains().stream()
        .map(
            drain ->
                new Arbitration.Priority(
                    contender.apply(drain.waiter()),
                    drain.rivals().stream().map(contender).toList()))
        .toList();
  }

  private Map<Location, Set<String>> waitsFor() {
    Map<Location, Set<String>> waitsFor = new LinkedHashMap<>();
    guards.forEach(
        (gateway, guard) -> {
          if (gateway.stage().isEntrance()) {
            Set<String> routines = new TreeSet<>();
            for (Expr cell : cells(guard)) {
              routines.addAll(ledger.borrowers(cell));
              census
                  .stageCountedBy(cell)
                  .filter(stage -> !census.transitions(stage).isEmpty())
                  .ifPresent(stage -> routines.add(stage.group.routine().key()));
            }
            proof.drains().stream()
                .filter(drain -> drain.rivals().contains(gateway))
                .flatMap(drain -> drain.stages().stream())
                .forEach(stage -> routines.add(stage.group.routine().key()));
            waitsFor.put(location(gateway), routines);
          }
        });
    return waitsFor;
  }
}
