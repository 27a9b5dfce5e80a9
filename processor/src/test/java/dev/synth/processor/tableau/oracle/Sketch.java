package dev.synth.processor.tableau.oracle;

import static dev.synth.processor.tableau.oracle.Explicit.has;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.Move;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A program under a controller that is only partly decided, and CTL read hopefully on it: a path
 * that is asked for may use any move not ruled out, and a counterexample only moves that are
 * certain. Once everything is decided this is plain model checking, straight from the definitions.
 */
final class Sketch {
  /** The decisions so far. */
  interface Decisions {
    /** The answers still open, as a mask: 1 to hold the step, 2 to allow it. */
    int gate(int state, int memory, int thread);

    /** The values that the memory may have after a move, as a mask. */
    int update(int state, int memory, int move);
  }

  static final int HOLD = 1;
  static final int ALLOW = 2;
  private static final int NOBODY = -1;

  private record Node(int state, int memory) {}

  private record Edge(int from, int to, int thread, boolean isStep, boolean isCertain) {}

  private final Explicit model;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<Integer> surelyMoving = new ArrayList<>();
  private final List<Integer> maybeMoving = new ArrayList<>();

  Sketch(Explicit model, Decisions decisions) {
    this.model = model;
    model.initial.forEach(state -> number(state, 0));
    for (int node = 0; node < nodes.size(); node++) {
      expand(node, decisions);
    }
  }

  private int number(int state, int memory) {
    Node node = new Node(state, memory);
    if (numbers.putIfAbsent(node, nodes.size()) == null) {
      nodes.add(node);
    }
    return numbers.getOrDefault(node, 0);
  }

  private void expand(int node, Decisions decisions) {
    int state = nodes.get(node).state();
    int memory = nodes.get(node).memory();
    int surely = 0;
    int maybe = 0;
    for (int index = 0; index < model.ordinary(state).size(); index++) {
      Move move = model.ordinary(state).get(index);
      int gate = move.isStep() ? decisions.gate(state, memory, move.thread()) : ALLOW;
      surely |= gate == ALLOW ? 1 << move.thread() : 0;
      maybe |= gate == HOLD ? 0 : 1 << move.thread();
      int values = gate == HOLD ? 0 : decisions.update(state, memory, index);
      for (int value = 0; values >> value != 0; value++) {
        if (has(values, value)) {
          boolean isCertain = gate == ALLOW && values == 1 << value;
          int target = number(move.target(), value);
          edges.add(new Edge(node, target, move.thread(), move.isStep(), isCertain));
        }
      }
    }
    surelyMoving.add(surely);
    maybeMoving.add(maybe);
    if (surely == 0 && model.mayRest(state)) {
      for (int thread = 0; thread < model.threads; thread++) {
        if (!has(model.waiting(state), thread)) {
          int mover = model.isFair ? NOBODY : thread;
          edges.add(new Edge(node, node, mover, !model.isFair, maybe == 0));
        }
      }
    }
  }

  /** False only if no way to decide the rest meets the formulas and the built-in guarantees. */
  boolean isHopeful(List<Formula> formulas) {
    BitSet reached = new BitSet();
    reached.set(0, model.initial.size());
    for (int count = -1; count != reached.cardinality(); ) {
      count = reached.cardinality();
      for (Edge edge : edges) {
        if (edge.isCertain() && reached.get(edge.from())) {
          reached.set(edge.to());
        }
      }
    }
    return !stuck().intersects(reached) && formulas.stream().allMatch(this::meets);
  }

  boolean meets(Formula formula) {
    return label(formula).nextClearBit(0) >= model.initial.size();
  }

  private BitSet stuck() {
    BitSet stuck = new BitSet();
    for (int node = 0; node < nodes.size(); node++) {
      stuck.set(node, maybeMoving.get(node) == 0 && !model.mayRest(nodes.get(node).state()));
    }
    for (int thread = 0; model.isFair && thread < model.threads; thread++) {
      BitSet free = new BitSet();
      for (int node = 0; node < nodes.size(); node++) {
        free.set(
            node, has(maybeMoving.get(node) | ~model.waiting(nodes.get(node).state()), thread));
      }
      stuck.or(not(until(edge -> true, free)));
    }
    return stuck;
  }

  private BitSet label(Formula formula) {
    BitSet label = new BitSet();
    if (formula instanceof Formula.Atom atom) {
      for (int node = 0; node < nodes.size(); node++) {
        label.set(node, model.holds(atom.condition(), nodes.get(node).state()));
      }
    } else if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> label.or(not(label(part))));
      return not(label);
    } else if (formula instanceof Formula.Or or) {
      or.parts().forEach(part -> label.or(label(part)));
    } else if (formula instanceof Formula.Next next) {
      return Formula.isExistential(next)
          ? next(false, next.movers(), label(next.body()))
          : not(next(true, next.movers(), not(label(next.body()))));
    } else if (formula instanceof Formula.Until until) {
      BitSet hold = label(until.hold());
      BitSet goal = label(until.goal());
      if (Formula.isExistential(until)) {
        return path(false, until.weak(), hold, goal);
      }
      label.or(hold);
      label.or(goal);
      return not(path(true, !until.weak(), not(goal), not(label)));
    }
    return label;
  }

  private BitSet next(boolean certain, Formula.Movers movers, BitSet body) {
    BitSet stepping = new BitSet();
    for (Edge edge : edges) {
      if ((edge.isCertain() || !certain)
          && edge.isStep()
          && model.space.actors().get(edge.thread()).isAmong(movers)
          && body.get(edge.to())) {
        stepping.set(edge.from());
      }
    }
    return until(edge -> (edge.isCertain() || !certain) && !edge.isStep(), stepping);
  }

  private BitSet path(boolean certain, boolean mayBeEndless, BitSet hold, BitSet goal) {
    Predicate<Edge> usable = edge -> (edge.isCertain() || !certain) && hold.get(edge.from());
    BitSet ends = (BitSet) goal.clone();
    if (mayBeEndless) {
      ends.or(onFairCycles(usable, certain ? maybeMoving : surelyMoving));
    }
    return until(usable, ends);
  }

  /** By the transitive closure: a cycle is fair if each thread moves on it or rests somewhere. */
  private BitSet onFairCycles(Predicate<Edge> usable, List<Integer> moving) {
    List<BitSet> later = nodes.stream().map(node -> new BitSet()).toList();
    edges.stream().filter(usable).forEach(edge -> later.get(edge.from()).set(edge.to()));
    for (int via = 0; via < nodes.size(); via++) {
      for (BitSet row : later.get(via).isEmpty() ? List.<BitSet>of() : later) {
        if (row.get(via)) {
          row.or(later.get(via));
        }
      }
    }
    // Nodes on cycles can reach each other just if they reach the same nodes.
    Map<BitSet, Integer> served = new HashMap<>();
    for (Edge edge : edges) {
      if (usable.test(edge) && later.get(edge.to()).get(edge.from())) {
        int mover = edge.thread() == NOBODY ? 0 : 1 << edge.thread();
        served.merge(later.get(edge.from()), mover | ~moving.get(edge.from()), (a, b) -> a | b);
      }
    }
    BitSet found = new BitSet();
    for (int node = 0; node < nodes.size(); node++) {
      BitSet row = later.get(node);
      found.set(node, row.get(node) && (!model.isFair || served.getOrDefault(row, 0) == -1));
    }
    return found;
  }

  private BitSet until(Predicate<Edge> usable, BitSet goal) {
    return Game.fixpoint(
        goal,
        found -> {
          BitSet more = (BitSet) found.clone();
          for (int index = edges.size() - 1; index >= 0; index--) {
            Edge edge = edges.get(index);
            if (more.get(edge.to()) && usable.test(edge)) {
              more.set(edge.from());
            }
          }
          return more;
        });
  }

  private BitSet not(BitSet set) {
    BitSet others = (BitSet) set.clone();
    others.flip(0, nodes.size());
    return others;
  }
}
