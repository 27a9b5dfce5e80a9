package dev.synth.processor.induction.census;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A census with a solver, and facts that are taken to hold in every state. */
public final class Theory {
  /** A condition, its states, the cells that it reads, and how deep its diagram goes. */
  public record Fact(Expr condition, int states, Set<Expr> cells, int depth) {}

  public final Census census;
  public final Solver solver;
  public final Diagrams logic;

  private final Map<Expr, Expr> initialValues;
  private final Facts facts;

  // Each round of a search asks these again.
  private final IdentityHashMap<Expr, Integer> sets;
  private final IdentityHashMap<Transition, IdentityHashMap<Expr, Integer>> afterwards;

  private Theory(Census census, Solver solver, Map<Expr, Expr> initialValues) {
    this.census = census;
    this.solver = solver;
    this.initialValues = initialValues;
    logic = solver.logic;
    Set<Expr> rounds = new HashSet<>();
    census.quotas().forEach(quota -> rounds.add(new Expr.Read(quota.made())));
    facts =
        new Facts(
            solver,
            cell -> rounds.contains(cell) || solver.isWideElement(cell),
            census.axioms().stream().map(this::fact).toList());
    sets = new IdentityHashMap<>();
    afterwards = new IdentityHashMap<>();
  }

  private Theory(Theory base, Facts facts) {
    census = base.census;
    solver = base.solver;
    logic = base.logic;
    initialValues = base.initialValues;
    sets = base.sets;
    afterwards = base.afterwards;
    this.facts = facts;
  }

  /**
   * The theory that knows only the census's axioms.
   *
   * @param conditions like all those that it will be asked about
   * @param invariants those of them that will be assumed of every state. Where they bound a field
   *     that is no input, it gets only the bits that it needs.
   */
  public static Theory of(
      Census census, List<Expr> conditions, List<Expr> invariants, Budget budget) {
    List<Expr> terms = new ArrayList<>();
    for (Stage stage : census.stages()) {
      List<Expr> own = new ArrayList<>(List.of(census.presence(stage)));
      census.gateways(stage).forEach(gateway -> own.add(gateway.blocked()));
      if (stage.isEntrance()) {
        census.gateways(stage).forEach(gateway -> census.approach(gateway).ifPresent(own::add));
      }
      census.transitions(stage).forEach(way -> own.addAll(termsOf(way)));
      terms.addAll(own);
      for (Expr cell : Cells.of(own)) {
        terms.add(
            new Expr.Binary(Operator.EQUAL, cell, census.ghosts.ofWaiter(cell), Type.BOOLEAN));
      }
    }
    Map<Expr, Expr> initialValues = census.initialValues();
    terms.addAll(Exprs.cells(census.history.bits));
    census.program().fields().forEach(field -> terms.addAll(Exprs.cells(field.variable())));
    Stream.concat(census.axioms().stream(), conditions.stream())
        .map(census::ground)
        .forEach(terms::add);
    Map<Expr, Domain> narrowed = Cells.boundedBy(invariants);
    narrowed.keySet().retainAll(initialValues.keySet());
    Solver solver = new Solver(terms, narrowed, budget);
    return new Theory(census, solver, initialValues);
  }

  /**
   * What a transition computes, and a sum of all that it changes, which repeating it ties together.
   * Not for threads that are told apart: their ties would chain a whole ring into one.
   */
  private static List<Expr> termsOf(Transition way) {
    List<Expr> terms = new ArrayList<>(List.of(way.when()));
    way.written()
        .forEach(
            cell ->
                terms.add(new Expr.Binary(Operator.EQUAL, cell, way.after(cell), Type.BOOLEAN)));
    way.written().stream()
        .filter(cell -> cell.type().isIntegral() && !way.from().group.isSingle())
        .reduce((a, b) -> Exprs.binary(Operator.PLUS, a, b))
        .ifPresent(terms::add);
    return terms;
  }

  public Fact fact(Expr condition) {
    Expr grounded = census.ground(condition);
    int states = solver.where(grounded);
    return new Fact(condition, states, Cells.of(List.of(grounded)), solver.depth(states));
  }

  /** This theory with more facts. */
  public Theory assuming(List<Fact> more) {
    Predicate<Expr> isOfOneThread =
        cell -> census.stageCountedBy(cell).filter(stage -> stage.group.isSingle()).isPresent();
    return new Theory(this, facts.and(more, isOfOneThread));
  }

  /** The states in which a condition holds, whether or not they fit the facts. */
  public int where(Expr condition) {
    return sets.computeIfAbsent(condition, key -> solver.where(census.ground(condition)));
  }

  /** The states from which a way leads to where a condition holds, if it is taken. */
  public int after(Transition way, Expr condition) {
    return afterwards
        .computeIfAbsent(way, key -> new IdentityHashMap<>())
        .computeIfAbsent(condition, key -> solver.where(census.ground(way.after(condition))));
  }

  /** The states of a set that fit the facts which bear on it. */
  public int feasible(int set) {
    return set == Diagrams.FALSE ? set : logic.and(set, context(solver.cells(set)));
  }

  public boolean isPossible(int set) {
    Set<Expr> cells = solver.cells(set);
    return logic.meet(set, facts.nearContext(cells)) && logic.meet(set, context(cells));
  }

  /** As {@link #isPossible}, but quicker, and more often true. */
  public boolean seemsPossible(int set) {
    return logic.meet(set, facts.nearContext(solver.cells(set)));
  }

  /** The facts that bear on some cells, and the domains of all that they mention. */
  public int context(Set<Expr> cells) {
    return facts.context(cells);
  }

  /** All that may come of a way from some states, given the facts about its stage. */
  public Relation relation(Transition way, int from) {
    int known = context(solver.cells(where(census.presence(way.from()))));
    return Relation.atLeast(solver, logic.and(from, known), assignments(way, Set.of()));
  }

  /** Leaves out the states in which arithmetic has no room left for another caller. */
  public int modest(int states) {
    int modest = states;
    for (Expr cell : solver.cells(states)) {
      Variable variable = Subterms.variableOf(cell);
      if (variable != null && census.growsWithCallers(cell)) {
        Expr half = Exprs.constant(cell.type(), variable.domain().max() / 2);
        modest = logic.and(modest, where(Exprs.binary(Operator.AT_MOST, cell, half)));
      }
    }
    return modest;
  }

  /** What a cell starts as, unless it is an input. */
  public Optional<Expr> initialValue(Expr cell) {
    return Optional.ofNullable(initialValues.get(cell));
  }

  /** The initial states that lie in a set. */
  public int initialAmong(int set) {
    Set<Expr> cells = solver.cells(set);
    int initial = set;
    for (Expr cell : List.copyOf(cells)) {
      Expr value = initialValues.getOrDefault(cell, cell);
      cells.addAll(Cells.at(value));
      initial = logic.and(initial, solver.where(Exprs.same(cell, value)));
    }
    return logic.and(initial, solver.inDomain(cells));
  }

  /** The initial states in which a condition may be false. */
  public int initiallyFalse(Expr condition) {
    Expr known = Cells.filled(census.ground(condition), initialValues);
    return initialAmong(logic.not(solver.where(known)));
  }

  /**
   * The value that a way gives to each cell that it may change. A count of callers that neither the
   * facts nor some other terms read stops at its top and then stands for at least so many, so that
   * a goal may take more callers than it can hold.
   */
  public Map<Expr, Expr> assignments(Transition way, Set<Expr> readElsewhere) {
    Map<Expr, Expr> values = new LinkedHashMap<>();
    for (Expr cell : way.written()) {
      Expr value = census.ground(way.after(cell));
      if (census.growsWithCallers(cell) && !facts.mention(cell) && !readElsewhere.contains(cell)) {
        Expr fits = Exprs.binary(Operator.AT_MOST, value, Exprs.integer(Group.MOST_CALLERS));
        value = Exprs.conditional(fits, value, cell);
      }
      values.put(cell, value);
    }
    return values;
  }

  /** The states in which a thread is there to go this way, and would. */
  public int canGo(Transition way) {
    return logic.and(
        where(Exprs.and(census.presence(way.from()), census.arrival(way.from(), way.via()))),
        where(way.when()));
  }
}
