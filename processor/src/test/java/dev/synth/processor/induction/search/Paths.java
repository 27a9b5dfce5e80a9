package dev.synth.processor.induction.search;

import dev.synth.processor.induction.search.Exploration.Edge;
import dev.synth.processor.induction.search.Exploration.Node;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Decides formulas on an exploration, under weak fairness. A universal formula must survive any
 * finite number of faults, and an existential one must do without them.
 */
final class Paths {
  private final Exploration graph;
  private final int size;

  /** For each node, the edges into it, turned round. */
  private final List<List<Edge>> sources = new ArrayList<>();

  Paths(Exploration graph) {
    this.graph = graph;
    size = graph.nodes.size();
    graph.nodes.forEach(node -> sources.add(new ArrayList<>()));
    for (int node = 0; node < size; node++) {
      for (Edge edge : graph.edges.get(node)) {
        sources.get(edge.target()).add(new Edge(edge.thread(), edge.isFault(), node));
      }
    }
  }

  BitSet those(Predicate<Node> test) {
    return numbered(node -> test.test(graph.nodes.get(node)));
  }

  private BitSet numbered(IntPredicate test) {
    BitSet found = new BitSet();
    IntStream.range(0, size).filter(test).forEach(found::set);
    return found;
  }

  BitSet not(BitSet set) {
    return numbered(node -> !set.get(node));
  }

  BitSet where(Formula formula) {
    if (formula instanceof Formula.Atom atom) {
      return those(node -> graph.holds(atom.condition(), node, 0));
    }
    List<BitSet> parts = Subterms.parts(formula).stream().map(this::where).toList();
    if (formula instanceof Formula.And) {
      return numbered(node -> parts.stream().allMatch(part -> part.get(node)));
    } else if (formula instanceof Formula.Or) {
      return numbered(node -> parts.stream().anyMatch(part -> part.get(node)));
    }
    Formula.Until until = (Formula.Until) formula;
    if (until.quantifier() == Formula.Quantifier.E) {
      return reaching(parts.get(0), parts.get(1), false);
    }
    BitSet pending = not(parts.get(1));
    BitSet wrong = numbered(node -> pending.get(node) && !parts.get(0).get(node));
    if (!until.weak()) {
      wrong.or(forEver(pending));
    }
    return not(reaching(pending, wrong, true));
  }

  BitSet reaching(BitSet through, BitSet goal, boolean withFaults) {
    BitSet found = (BitSet) goal.clone();
    Deque<Integer> open = new ArrayDeque<>(goal.stream().boxed().toList());
    while (!open.isEmpty()) {
      for (Edge edge : sources.get(open.remove())) {
        if ((withFaults || !edge.isFault())
            && through.get(edge.target())
            && !found.get(edge.target())) {
          found.set(edge.target());
          open.add(edge.target());
        }
      }
    }
    return found;
  }

  /** The nodes from which a run can stay in a set, each thread moving or unable to now and then. */
  private BitSet forEver(BitSet set) {
    BitSet left = set;
    for (BitSet before = null; !left.equals(before); ) {
      before = left;
      for (int thread = 0; thread < graph.space.actors().size(); thread++) {
        left = reaching(left, served(left, thread), false);
      }
    }
    return left;
  }

  private BitSet served(BitSet set, int thread) {
    return numbered(
        node -> {
          List<Edge> own =
              graph.edges.get(node).stream()
                  .filter(edge -> edge.thread() == thread && !edge.isFault())
                  .toList();
          return set.get(node)
              && (own.isEmpty() || own.stream().anyMatch(edge -> set.get(edge.target())));
        });
  }
}
