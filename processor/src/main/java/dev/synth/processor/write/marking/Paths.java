package dev.synth.processor.write.marking;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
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

  Paths(List<Node> nodes, boolean namesLocals) {
    this.nodes = nodes;
    for (int i = 0; i < nodes.size(); i++) {
      silent.set(
          i,
          switch (nodes.get(i).origin()) {
            case NO_CODE, JUMP, LATCH -> true;
            case CONSTANT_DECLARATION -> !namesLocals;
            case FOREACH_STEP -> usesIterator(next(next(i)));
            default -> false;
          });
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

  /** Whether the enhanced for loop with this top has no index to increment. */
  private boolean usesIterator(int top) {
    return nodes.get(top - 1).action() instanceof Action.Evaluate start
        && start.term() instanceof Term.Opaque call
        && call.effect() == Term.Opaque.Effect.CALL;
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
