package dev.synth.processor.marking;

import dev.synth.processor.flow.Action;
import dev.synth.processor.flow.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which nodes of a flow graph have code, and the ways from one of those to the next. */
final class Paths {
  /** A way through nodes without code, to one that has some. */
  record Path(List<Integer> through, int target) {}

  private final List<Node> nodes;
  private final BitSet silent = new BitSet();

  Paths(List<Node> nodes) {
    this.nodes = nodes;
    for (int i = 0; i < nodes.size(); i++) {
      Action action = nodes.get(i).action();
      silent.set(
          i,
          action instanceof Action.Enter
              || action instanceof Action.Leave
              || action instanceof Action.Loop
              || action instanceof Action.Jump);
    }
    // The latch of an endless loop with nothing in it has the loop's only instruction.
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (silent.get(i) && returnsSilently(i)) {
        silent.clear(i);
      }
    }
  }

  /** The nodes that have code, in order. */
  List<Integer> coded() {
    return IntStream.range(0, nodes.size()).filter(node -> !silent.get(node)).boxed().toList();
  }

  Path from(int node) {
    List<Integer> through = new ArrayList<>();
    int at = node;
    for (; silent.get(at); at = next(at)) {
      through.add(at);
    }
    return new Path(through, at);
  }

  private boolean returnsSilently(int node) {
    int at = next(node);
    for (int steps = 0; at != node && silent.get(at) && steps < nodes.size(); steps++) {
      at = next(at);
    }
    return at == node;
  }

  private int next(int node) {
    return nodes.get(node).action().successors().get(0);
  }
}
