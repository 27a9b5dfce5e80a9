package dev.synth.processor.induction.census;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * The auxiliary variable: a bit for each "until" that says whether it is in force. That turns a
 * spec about the order of events into an invariant. Only the threads that a spec is about touch its
 * bit, so each pair of neighbours keeps a memory of its own.
 */
public final class History {
  /**
   * Is in force from a state in which it opens, until one in which it closes.
   *
   * @param startsOpen whether it also opens in the initial state
   */
  public record Watch(Expr opens, Expr closes, boolean startsOpen) {}

  private record Occasion(int via, Move.Kind kind) {}

  public final List<Watch> watches;
  public final Variable bits;

  /** A monitor's bits start false, so those of watches that are in force then are inverted. */
  private final List<Expr> atFirst = new ArrayList<>();

  private final Map<Expr, List<Integer>> byCell = new HashMap<>();

  History(List<Watch> watches) {
    this.watches = watches;
    bits =
        new Variable(
            Integer.MIN_VALUE,
            "history",
            Type.BOOLEAN,
            Type.BOOLEAN.domain(),
            watches.size(),
            null);
  }

  /** Once the census has its stages. */
  void start(Census census, UnaryOperator<Expr> initially) {
    for (Watch watch : watches) {
      Expr opens = census.ground(watch.opens());
      Expr closes = census.ground(watch.closes());
      for (Expr cell : Cells.of(List.of(opens, closes))) {
        byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(atFirst.size());
      }
      atFirst.add(
          initially.apply(
              Exprs.and(Exprs.or(Exprs.truth(watch.startsOpen()), opens), Exprs.not(closes))));
    }
  }

  /** Whether no input decides what is in force at the start. The bits mean nothing otherwise. */
  public boolean startsKnown() {
    return atFirst.stream().allMatch(Expr.Constant.class::isInstance);
  }

  public Expr isInForce(int watch) {
    return stored(watch, bit(watch));
  }

  public Expr bit(int watch) {
    return new Expr.Element(bits, Exprs.integer(watch));
  }

  /** What a bit becomes, in terms of its old value and of the state after a move. */
  public Expr next(int watch) {
    Watch terms = watches.get(watch);
    return stored(
        watch, Exprs.and(Exprs.or(isInForce(watch), terms.opens()), Exprs.not(terms.closes())));
  }

  private Expr stored(int watch, Expr truth) {
    return Exprs.isTrue(atFirst.get(watch)) ? Exprs.not(truth) : truth;
  }

  /** The watches whose bits a way sets. */
  public List<Integer> setBy(Transition way) {
    return way.writes().stream()
        .filter(write -> write.variable().equals(bits))
        .map(write -> (int) ((Expr.Constant) write.index()).value())
        .toList();
  }

  /** Adds the bits to a group's ways, alike for all that the monitor hears of as one event. */
  UnaryOperator<Transition> recording(List<Transition> ways) {
    Map<Occasion, SortedSet<Integer>> touched = new HashMap<>();
    for (Transition way : ways) {
      Set<Integer> found =
          touched.computeIfAbsent(new Occasion(way.via(), way.kind()), key -> new TreeSet<>());
      way.written().forEach(cell -> found.addAll(byCell.getOrDefault(cell, List.of())));
    }
    return way -> {
      List<Effect.Write> writes = new ArrayList<>();
      for (int watch : touched.getOrDefault(new Occasion(way.via(), way.kind()), new TreeSet<>())) {
        writes.add(
            new Effect.Write(Exprs.TRUE, bits, Exprs.integer(watch), way.after(next(watch))));
      }
      return way.withWrites(writes);
    };
  }
}
