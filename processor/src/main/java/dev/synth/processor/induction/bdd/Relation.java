package dev.synth.processor.induction.bdd;

import dev.synth.processor.model.logic.Expr;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** Pairs of a state and a next one, which differs from it only in some cells. */
public final class Relation {
  private static final int BETWEEN = 1;
  private static final int NEXT = 2;

  private final Solver solver;
  private final int pairs;
  private final Set<Expr> written;

  private Relation(Solver solver, int pairs, Set<Expr> written) {
    this.solver = solver;
    this.pairs = pairs;
    this.written = written;
  }

  /** Assigns all the cells at once, from the states of a set; empty if a value is not linear. */
  public static Optional<Relation> assigning(Solver solver, int from, Map<Expr, Expr> values) {
    int pairs = from;
    for (Map.Entry<Expr, Expr> value : values.entrySet()) {
      OptionalInt becomes = solver.becomes(value.getKey(), value.getValue());
      if (becomes.isEmpty()) {
        return Optional.empty();
      }
      pairs = solver.logic.and(pairs, becomes.getAsInt());
    }
    return Optional.of(new Relation(solver, pairs, new LinkedHashSet<>(values.keySet())));
  }

  /** The same, where a cell whose value is not linear may become anything. */
  public static Relation atLeast(Solver solver, int from, Map<Expr, Expr> values) {
    int pairs = from;
    for (Map.Entry<Expr, Expr> value : values.entrySet()) {
      pairs =
          solver.logic.and(
              pairs, solver.becomes(value.getKey(), value.getValue()).orElse(Diagrams.TRUE));
    }
    return new Relation(solver, pairs, new LinkedHashSet<>(values.keySet()));
  }

  public static Relation empty(Solver solver) {
    return new Relation(solver, Diagrams.FALSE, Set.of());
  }

  /** The cells that it depends on or changes. */
  public Set<Expr> cells() {
    return solver.cells(pairs);
  }

  /** Applies an operation on sets, such as a quantifier, to the pairs. */
  public Relation map(IntUnaryOperator operation) {
    return new Relation(solver, operation.applyAsInt(pairs), written);
  }

  /** What it may do to some cells, whatever the others and the unknown comparisons are. */
  public Relation onto(Set<Expr> cells) {
    Set<Expr> kept = new LinkedHashSet<>(written);
    kept.retainAll(cells);
    BitSet dropped = levels(NEXT);
    dropped.andNot(solver.layout.levels(kept, NEXT));
    int seen = solver.possibly(solver.logic.andExists(pairs, Diagrams.TRUE, dropped));
    return new Relation(solver, solver.forSome(seen, cell -> !cells.contains(cell)), kept);
  }

  /** The states from which it can lead into a set. */
  public int before(int set) {
    int target = solver.logic.shift(set, levels(0), NEXT);
    return solver.logic.andExists(pairs, target, levels(NEXT));
  }

  public Relation or(Relation other) {
    Relation a = covering(other.written);
    return new Relation(solver, solver.logic.or(a.pairs, other.covering(written).pairs), a.written);
  }

  /** This, and then the other. */
  public Relation then(Relation other) {
    Relation a = covering(other.written);
    Diagrams logic = solver.logic;
    int first = logic.shift(a.pairs, a.levels(NEXT), BETWEEN - NEXT);
    int second = logic.shift(other.covering(written).pairs, a.levels(0), BETWEEN);
    return new Relation(solver, logic.andExists(first, second, a.levels(BETWEEN)), a.written);
  }

  /** Any number of times up to 2<sup>64</sup>, by repeated squaring. */
  public Relation repeated() {
    Relation closure = or(new Relation(solver, Diagrams.TRUE, Set.of()));
    for (int squarings = 0; squarings < Long.SIZE; squarings++) {
      Relation squared = closure.then(closure);
      if (squared.pairs == closure.pairs) {
        break;
      }
      closure = squared;
    }
    return closure;
  }

  /** The same relation, saying of some more cells that they stay as they are. */
  private Relation covering(Set<Expr> cells) {
    Set<Expr> all = new LinkedHashSet<>(written);
    int framed = pairs;
    for (Expr cell : cells) {
      if (all.add(cell)) {
        framed = solver.logic.and(framed, solver.becomes(cell, cell).orElseThrow());
      }
    }
    return new Relation(solver, framed, all);
  }

  private BitSet levels(int copy) {
    return solver.layout.levels(written, copy);
  }
}
