package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Quota;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Sum;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Theory.Fact;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.search.Holdings.Amount;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;

/**
 * Fields that keep count of what callers hold, as in {@code active++; try { ... } finally {
 * active--; }}. It guesses, from the code's shape, that a field is its first value plus what each
 * stage's threads have added, and keeps the halves of each guess that induction confirms.
 */
final class Ledger {
  /** How much it guesses. Each includes the one before. */
  enum Scope {
    PLAIN,
    /** Also {@link #bounds} that the arithmetic relies on, and that may turn out false. */
    BOUNDS,
    /** Also what counted loops add in each round, which makes most exceptions fatal. */
    ROUNDS
  }

  /** So many times a parameter, or the number 1. */
  private record Share(Expr unit, long times) {}

  private final Census census;
  private final boolean isHopeful;
  private final boolean countsRounds;
  private final List<Expr> bounds = new ArrayList<>();
  private final List<Expr> guesses = new ArrayList<>();
  private final Set<Expr> hunches = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Expr, Set<String>> borrowers = new HashMap<>();

  /**
   * Adds the sums that it needs to the census, so it must come before the theory.
   *
   * @param hunches further guesses to confirm with its own, which are not worth a fatal fault
   */
  Ledger(Census census, Scope scope, List<Expr> hunches) {
    this.census = census;
    isHopeful = scope != Scope.PLAIN;
    countsRounds = scope == Scope.ROUNDS;
    Map<Expr, Set<Group>> writers = new HashMap<>();
    for (Gateway gateway : census.gateways()) {
      gateway.ways().stream()
          .flatMap(way -> way.written().stream())
          .forEach(
              cell ->
                  writers
                      .computeIfAbsent(cell, key -> new LinkedHashSet<>())
                      .add(gateway.stage().group));
    }
    for (SharedField field : census.program().fields()) {
      List<Expr> cells = Exprs.cells(field.variable());
      for (int index = 0; index < cells.size(); index++) {
        OptionalLong first = field.initial().get(index);
        if (!(field.variable().type() instanceof Type.Enumeration)
            && (first.isPresent() || !field.variable().isArray())) {
          guess(cells.get(index), first, writers.getOrDefault(cells.get(index), Set.of()));
        }
      }
    }
    census.ghosts.sums().stream()
        .filter(sum -> Sum.mayOverflow(sum.parameter()))
        .map(sum -> Exprs.binary(Operator.AT_LEAST, new Expr.Read(sum.total()), Exprs.integer(0)))
        .forEach(bounds::add);
    guesses.addAll(bounds);
    guesses.addAll(hunches);
    this.hunches.addAll(hunches);
  }

  /** The guesses that the arithmetic takes for granted: that no sum overflows, for one. */
  List<Expr> bounds() {
    return bounds;
  }

  /** Whether some accounts include the bounds, without which the rest mean nothing. */
  boolean keepsBounds(List<Fact> accounts) {
    Set<Expr> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    accounts.forEach(fact -> kept.add(fact.condition()));
    return kept.containsAll(bounds);
  }

  List<Expr> guesses() {
    return guesses;
  }

  /** The routines whose threads change a cell on their way in and change it back on the way out. */
  Set<String> borrowers(Expr cell) {
    return borrowers.getOrDefault(cell, Set.of());
  }

  private void guess(Expr cell, OptionalLong first, Set<Group> writers) {
    if (writers.isEmpty() && first.isPresent()) {
      guesses.add(Exprs.equal(cell, Exprs.constant(cell.type(), first.getAsLong())));
    }
    Map<Stage, Amount> held = new LinkedHashMap<>();
    Map<Variable, Long> perRound = new LinkedHashMap<>();
    for (Group group : writers) {
      long each =
          new Holdings(census, cell, group, isHopeful)
              .trace(false, way -> 0)
              .surplus()
              .map(Amount::ones)
              .orElse(0L);
      Optional<Quota> quota =
          each != 0 && countsRounds ? census.countRounds(group) : Optional.empty();
      ToLongFunction<Transition> banked =
          way -> quota.filter(it -> it.counts(way)).isPresent() ? each : 0;
      Holdings own = new Holdings(census, cell, group, isHopeful).trace(false, banked);
      if (own.surplus().isPresent()) {
        return;
      }
      held.putAll(own.trace(true, banked).held);
      quota.ifPresent(it -> perRound.put(it.made(), each));
    }
    held.entrySet()
        .removeIf(entry -> entry.getKey().counter == null || entry.getValue().times().isEmpty());
    if (!held.isEmpty() || !perRound.isEmpty()) {
      balance(cell, first, held, perRound);
    }
  }

  /** Guesses that a cell is its first value, plus what stages hold, plus what rounds have added. */
  private void balance(
      Expr cell, OptionalLong first, Map<Stage, Amount> held, Map<Variable, Long> perRound) {
    Expr total =
        first.isPresent()
            ? Exprs.constant(Type.LONG, first.getAsLong())
            : number(new Expr.Read(census.ghosts.original(((Expr.Read) cell).variable())));
    // Stages that hold alike share a sum: each further wide number multiplies a diagram's size.
    Map<Share, List<Stage>> holders = new LinkedHashMap<>();
    held.forEach(
        (stage, amount) -> {
          borrowers.computeIfAbsent(cell, key -> new TreeSet<>()).add(stage.group.routine().key());
          amount
              .times()
              .forEach(
                  (unit, times) ->
                      holders
                          .computeIfAbsent(new Share(unit, times), key -> new ArrayList<>())
                          .add(stage));
        });
    for (Map.Entry<Share, List<Stage>> entry : holders.entrySet()) {
      long times = entry.getKey().times();
      List<Variable> tallies =
          entry.getKey().unit() instanceof Expr.Read parameter
              ? List.of(census.ghosts.sum(entry.getValue(), parameter.variable()))
              : entry.getValue().stream()
                  .map(each -> Objects.requireNonNull(each.counter))
                  .toList();
      for (Variable tally : tallies) {
        total = plus(total, times, tally);
      }
    }
    for (Map.Entry<Variable, Long> rounds : perRound.entrySet()) {
      total = plus(total, rounds.getValue(), rounds.getKey());
    }
    if (isHopeful
        && perRound.isEmpty()
        && cell instanceof Expr.Element
        && cell.type() == Type.INT) {
      boundElement(cell, first.orElseThrow(), holders.keySet());
    }
    guesses.add(Exprs.binary(Operator.AT_LEAST, number(cell), total));
    guesses.add(Exprs.binary(Operator.AT_MOST, number(cell), total));
  }

  /** An element that is only added to, or only taken from, then needs few bits, if it is so. */
  private void boundElement(Expr cell, long first, Set<Share> shares) {
    for (Operator side : List.of(Operator.AT_LEAST, Operator.AT_MOST)) {
      if (shares.stream().allMatch(share -> share.times() > 0 == (side == Operator.AT_LEAST))) {
        bounds.add(Exprs.binary(side, cell, Exprs.integer((int) first)));
      }
    }
  }

  private static Expr plus(Expr total, long times, Variable tally) {
    Expr part = Exprs.cast(Type.LONG, new Expr.Read(tally));
    if (Math.abs(times) != 1) {
      part = Exprs.binary(Operator.TIMES, part, Exprs.constant(Type.LONG, Math.abs(times)));
    }
    return Exprs.binary(times < 0 ? Operator.MINUS : Operator.PLUS, total, part);
  }

  private static Expr number(Expr cell) {
    return cell.type() == Type.BOOLEAN
        ? Exprs.conditional(cell, Exprs.integer(1), Exprs.integer(0))
        : Exprs.cast(Type.LONG, cell);
  }

  /** The most guesses that hold at the start and that every transition keeps, given the others. */
  List<Fact> confirmed(Theory theory, Preconditions guards, boolean despiteFaults) {
    List<Fact> kept = new ArrayList<>(guesses.stream().map(theory::fact).toList());
    for (boolean dropped = !kept.isEmpty(); dropped; ) {
      Set<Fact> upset = Collections.newSetFromMap(new IdentityHashMap<>());
      forEachUpset(
          theory.assuming(kept),
          guards,
          kept,
          (way, fact) ->
              (despiteFaults || census.isOrdinary(way) || hunches.contains(fact.condition()))
                  && !upset.contains(fact),
          (way, fact) -> upset.add(fact));
      dropped = kept.removeIf(upset::contains);
    }
    return kept;
  }

  /** A monitor cannot check the accounts, so a fault that may upset them is fatal. */
  List<Transition> fatalFaults(Theory theory, Preconditions guards, List<Fact> accounts) {
    List<Transition> fatal = new ArrayList<>();
    forEachUpset(
        theory, guards, accounts, (way, fact) -> way.isFault(), (way, fact) -> fatal.add(way));
    for (Quota quota : census.quotas()) {
      census.ways(census.stages(quota.group())).stream()
          .filter(quota.rounds()::isUpsetBy)
          .forEach(fatal::add);
    }
    return fatal;
  }

  private void forEachUpset(
      Theory theory,
      Preconditions guards,
      List<Fact> facts,
      BiPredicate<Transition, Fact> isAsked,
      BiConsumer<Transition, Fact> action) {
    ByCell<Fact> readers = new ByCell<>();
    facts.forEach(fact -> readers.add(fact, fact.cells()));
    for (Transition way : census.ways()) {
      for (Fact fact : readers.of(way.written())) {
        if (isAsked.test(way, fact) && mayBreak(theory, guards, way, fact)) {
          action.accept(way, fact);
        }
      }
    }
  }

  /** It asks first without the guard, which may read every thread's cells. */
  private boolean mayBreak(Theory theory, Preconditions guards, Transition way, Fact fact) {
    Diagrams logic = theory.logic;
    int upset = logic.andNot(fact.states(), theory.after(way, fact.condition()));
    int broken = logic.and(theory.canGo(way), upset);
    if (!theory.isPossible(broken)) {
      return false;
    }
    // After a fault that falsifies an invariant, the monitor is broken and nothing more matters.
    for (Expr invariant : way.isFault() ? guards.touched(way) : List.<Expr>of()) {
      broken = logic.and(broken, theory.after(way, invariant));
    }
    return theory.isPossible(
        way.isStep() ? logic.and(broken, guards.weakest(census.gateway(way))) : broken);
  }
}
