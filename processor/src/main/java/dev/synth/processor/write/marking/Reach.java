package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import java.util.BitSet;
import java.util.List;

/** Reachability between instructions. Each result includes the instructions it starts from. */
final class Reach {
  private Reach() {}

  static BitSet forwards(BitSet from, List<Edge> edges) {
    BitSet reached = (BitSet) from.clone();
    for (int known = -1; known != reached.cardinality(); ) {
      known = reached.cardinality();
      for (Edge edge : edges) {
        if (reached.get(edge.from())) {
          reached.set(edge.to());
        }
      }
    }
    return reached;
  }

  static BitSet backwards(BitSet to, List<Edge> edges) {
    List<Edge> reversed =
        edges.stream()
            .map(edge -> new Edge(edge.to(), edge.branch(), edge.from()))
            .sorted((one, other) -> other.from() - one.from())
            .toList();
    return forwards(to, reversed);
  }
}
