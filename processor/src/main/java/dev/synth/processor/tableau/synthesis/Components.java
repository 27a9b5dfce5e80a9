package dev.synth.processor.tableau.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** Tarjan's strongly connected components, without recursion. */
final class Components {
  /** The edges of a graph. */
  interface Edges {
    void forEachSuccessor(int node, IntConsumer action);
  }

  private static final int FINISHED = Integer.MAX_VALUE;

  private Components() {}

  /** The components among some nodes, each before those that lead to it. */
  static List<int[]> of(int size, IntPredicate inScope, Edges edges) {
    List<int[]> components = new ArrayList<>();
    int[] order = new int[size];
    int[] low = new int[size];
    int visited = 0;
    Ints unassigned = new Ints();
    // Holds nodes to enter, and the complement of each entered node for when its turn is over.
    Ints work = new Ints();
    for (int start = size - 1; start >= 0; start--) {
      work.add(start);
    }
    while (!work.isEmpty()) {
      int entry = work.pop();
      if (entry >= 0 && order[entry] == 0 && inScope.test(entry)) {
        order[entry] = ++visited;
        low[entry] = visited;
        unassigned.add(entry);
        work.add(~entry);
        edges.forEachSuccessor(entry, work::add);
      } else if (entry < 0) {
        int node = ~entry;
        edges.forEachSuccessor(
            node,
            next -> low[node] = order[next] == 0 ? low[node] : Math.min(low[node], low[next]));
        if (low[node] == order[node]) {
          components.add(split(unassigned, node, low));
        }
      }
    }
    return components;
  }

  private static int[] split(Ints unassigned, int root, int[] low) {
    Ints component = new Ints();
    int member;
    do {
      member = unassigned.pop();
      low[member] = FINISHED;
      component.add(member);
    } while (member != root);
    return component.toArray();
  }
}
