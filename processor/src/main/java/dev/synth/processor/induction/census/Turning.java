package dev.synth.processor.induction.census;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides whether a move can make a wide guard true, a clause at a time. A clause that a whole ring
 * shares, such as a count, is then asked about once for each move and not once for each waiter.
 */
public final class Turning {

  private final Theory theory;
  private final Map<Integer, Expr> firstWithStates = new HashMap<>();
  private final Map<List<Integer>, Integer> turnings = new HashMap<>();
  private final IdentityHashMap<Expr, List<Expr>> clauses = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Boolean> widths = new IdentityHashMap<>();

  public Turning(Theory theory) {
    this.theory = theory;
  }

  public boolean isWide(Expr guard) {
    return widths.computeIfAbsent(
        guard, key -> Cells.of(List.of(theory.census.ground(guard))).size() > Cells.MANY);
  }

  /**
   * Whether a way can end the wait for a guard.
   *
   * @param going the states in which the way is taken
   * @param waiting the states in which a thread is there to be freed
   */
  public boolean mayFree(Transition way, int going, Expr guard, int waiting) {
    Diagrams logic = theory.logic;
    List<Expr> all = clauses.computeIfAbsent(guard, this::split);
    for (Expr clause : all) {
      int before = theory.where(clause);
      int after = theory.after(way, clause);
      int turns =
          turnings.computeIfAbsent(
              List.of(going, before, after),
              key -> theory.feasible(logic.and(going, logic.andNot(after, before))));
      int freed = waiting;
      for (Expr other : turns == Diagrams.FALSE ? List.<Expr>of() : all) {
        freed = isWide(other) ? freed : logic.and(freed, theory.after(way, other));
      }
      if (logic.meet(turns, freed)) {
        return true;
      }
    }
    return false;
  }

  private List<Expr> split(Expr guard) {
    return Exprs.conjuncts(guard).stream()
        .map(clause -> firstWithStates.computeIfAbsent(theory.where(clause), key -> clause))
        .toList();
  }
}
