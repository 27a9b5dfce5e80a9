package dev.synth.processor.tableau.oracle;

import static dev.synth.processor.tableau.oracle.Explicit.has;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.Move;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Solves invariants and responses, {@code AG (p -> AF q)}, exactly: a game in which the guards pick
 * any set of threads and the scheduler any of their moves, by fixpoints iterated from scratch. A
 * node is a state with the set of responses that are pending in it.
 */
final class Game {
  private record Response(Expr calm, Expr goal) {}

  private final Explicit model;
  private final List<Expr> invariants = new ArrayList<>();
  private final List<Response> responses = new ArrayList<>();
  private int[] raised = {};
  private int[] answered = {};
  private BitSet winning = new BitSet();

  private Game(Explicit model) {
    this.model = model;
  }

  /** Empty if some formula is of another kind. */
  static Optional<Game> solve(Explicit model, List<Formula> formulas) {
    Game game = new Game(model);
    if (!formulas.stream().allMatch(game::addSpec)) {
      return Optional.empty();
    }
    game.solve();
    return Optional.of(game);
  }

  boolean hasResponses() {
    return !responses.isEmpty();
  }

  boolean isRealizable() {
    return model.initial.stream().allMatch(state -> wins(enter(0, state)));
  }

  boolean wins(int node) {
    return winning.get(node);
  }

  /** The node of a state that is entered with some responses pending. */
  int enter(int pending, int state) {
    return state << responses.size() | ((pending | raised[state]) & ~answered[state]);
  }

  int pending(int node) {
    return node & ((1 << responses.size()) - 1);
  }

  int state(int node) {
    return node >> responses.size();
  }

  /** Whether a thread can move, and the game is still won after each of its moves. */
  boolean isSafe(int node, int thread) {
    return has(into(node, winning), thread);
  }

  private boolean addSpec(Formula formula) {
    return formula instanceof Formula.Until until
        && until.quantifier() == Formula.Quantifier.A
        && until.weak()
        && until.goal().equals(Formula.FALSE)
        && addAlways(until.hold());
  }

  private boolean addAlways(Formula body) {
    if (body instanceof Formula.Atom atom) {
      return invariants.add(atom.condition());
    } else if (body instanceof Formula.Or or) {
      return or.parts().size() == 2
          && or.parts().get(0) instanceof Formula.Atom calm
          && addResponse(calm.condition(), or.parts().get(1));
    }
    return addResponse(Exprs.FALSE, body);
  }

  private boolean addResponse(Expr calm, Formula eventuality) {
    return eventuality instanceof Formula.Until until
        && until.quantifier() == Formula.Quantifier.A
        && !until.weak()
        && until.hold().equals(Formula.TRUE)
        && until.goal() instanceof Formula.Atom goal
        && responses.add(new Response(calm, goal.condition()));
  }

  private void solve() {
    raised = new int[model.size()];
    answered = new int[model.size()];
    for (int state = 0; state < model.size(); state++) {
      for (int index = 0; index < responses.size(); index++) {
        raised[state] |= model.holds(responses.get(index).calm(), state) ? 0 : 1 << index;
        answered[state] |= model.holds(responses.get(index).goal(), state) ? 1 << index : 0;
      }
    }
    BitSet all = new BitSet();
    all.set(0, model.size() << responses.size());
    BitSet good =
        where(all, node -> invariants.stream().allMatch(each -> model.holds(each, state(node))));
    winning = fixpoint(good, this::shrink);
  }

  private BitSet shrink(BitSet region) {
    BitSet left = where(region, node -> canStay(node, region));
    for (int thread = 0; model.isFair && thread < model.threads; thread++) {
      left.and(unstuck(region, thread));
    }
    for (int response = 0; response < responses.size(); response++) {
      left.and(forced(region, response));
    }
    return left;
  }

  /** The threads that have moves, all of them into a set. */
  private int into(int node, BitSet set) {
    int threads = model.able(state(node));
    for (Move move : model.ordinary(state(node))) {
      if (!set.get(enter(pending(node), move.target()))) {
        threads &= ~(1 << move.thread());
      }
    }
    return threads;
  }

  private boolean canStay(int node, BitSet set) {
    int safe = into(node, set);
    int silent = model.able(state(node)) & ~model.waiting(state(node));
    return (silent & ~safe) == 0 && (safe != 0 || model.mayRest(state(node)));
  }

  private BitSet unstuck(BitSet region, int thread) {
    return fixpoint(
        where(
            region,
            node -> !has(model.waiting(state(node)), thread) || has(into(node, region), thread)),
        found -> where(region, node -> found.get(node) || mayEnter(node, region, found)));
  }

  private boolean mayEnter(int node, BitSet region, BitSet goal) {
    int safe = into(node, region);
    return model.ordinary(state(node)).stream()
        .anyMatch(
            move -> has(safe, move.thread()) && goal.get(enter(pending(node), move.target())));
  }

  private BitSet forced(BitSet region, int response) {
    return fixpoint(
        where(region, node -> !has(pending(node), response)),
        lower -> {
          BitSet more = (BitSet) lower.clone();
          IntStream.range(0, model.threads).forEach(t -> more.or(helpedBy(t, region, lower)));
          return more;
        });
  }

  /** Where the guards can keep the thread able to move, and any move of its own leads lower. */
  private BitSet helpedBy(int thread, BitSet region, BitSet lower) {
    return fixpoint(
        where(region, node -> lower.get(node) || has(into(node, lower), thread)),
        level ->
            where(level, node -> lower.get(node) || canStay(node, model.isFair ? level : lower)));
  }

  private static BitSet where(BitSet among, IntPredicate test) {
    BitSet found = new BitSet();
    among.stream().filter(test).forEach(found::set);
    return found;
  }

  static BitSet fixpoint(BitSet start, UnaryOperator<BitSet> step) {
    BitSet current = start;
    for (BitSet next = step.apply(current); !next.equals(current); next = step.apply(current)) {
      current = next;
    }
    return current;
  }
}
