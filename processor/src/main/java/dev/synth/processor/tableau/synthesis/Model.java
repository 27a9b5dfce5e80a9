package dev.synth.processor.tableau.synthesis;

import java.util.List;

/**
 * A strategy unfolded: a graph with one choice at each node and every guard decided.
 *
 * @param moving for each node, the threads that are not held
 * @param focus for each node, a number for the goals that it attends to
 */
record Model(Graph graph, List<Long> moving, List<Integer> focus) implements Pins {
  @Override
  public long allowed(int node) {
    return moving.get(node);
  }

  @Override
  public long held(int node) {
    return graph.get(node).shape().waiting & ~moving.get(node);
  }
}
