package dev.synth.processor.tableau.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** An AND/OR graph over program states: the tableau, or a model, which has one choice a node. */
final class Graph {
  /**
   * An OR-node.
   *
   * @param expansion tells it from the other nodes of its state in the tableau
   */
  record Vertex(int state, int expansion, Shape shape, List<Choice> choices) {}

  private final List<Vertex> vertices;
  private final List<Integer> roots;
  private final int[] firstPredecessor;
  private final int[] predecessors;

  /**
   * @param roots for each initial state its node, or {@link Choice#INCONSISTENT}
   */
  Graph(List<Vertex> vertices, List<Integer> roots) {
    this.vertices = vertices;
    this.roots = roots;
    firstPredecessor = new int[vertices.size() + 1];
    int[] lastSource = new int[size()];
    Arrays.fill(lastSource, -1);
    for (int node = 0; node < size(); node++) {
      forEachTargetOnce(node, lastSource, target -> firstPredecessor[target + 1]++);
    }
    for (int node = 0; node < size(); node++) {
      firstPredecessor[node + 1] += firstPredecessor[node];
    }
    predecessors = new int[firstPredecessor[size()]];
    int[] free = firstPredecessor.clone();
    Arrays.fill(lastSource, -1);
    for (int node = 0; node < size(); node++) {
      int source = node;
      forEachTargetOnce(node, lastSource, target -> predecessors[free[target]++] = source);
    }
  }

  /** Many choices share a target, and a search backwards would go through them all for each. */
  private void forEachTargetOnce(int node, int[] lastSource, IntConsumer action) {
    forEachSuccessor(
        node,
        target -> {
          if (lastSource[target] != node) {
            lastSource[target] = node;
            action.accept(target);
          }
        });
  }

  int size() {
    return vertices.size();
  }

  Vertex get(int node) {
    return vertices.get(node);
  }

  List<Integer> roots() {
    return roots;
  }

  /** Faults are left out. */
  void forEachSuccessor(int node, IntConsumer action) {
    Vertex vertex = get(node);
    for (Choice choice : vertex.choices()) {
      for (int move = 0; move < choice.targets.length; move++) {
        if (choice.targets[move] >= 0 && !vertex.shape().isFault(move)) {
          action.accept(choice.targets[move]);
        }
      }
    }
  }

  /** Faults are left out. */
  void forEachPredecessor(int node, IntConsumer action) {
    for (int index = firstPredecessor[node]; index < firstPredecessor[node + 1]; index++) {
      action.accept(predecessors[index]);
    }
  }
}
