package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;

/**
 * One way to lay a flow graph over its code.
 *
 * @param stretches the code of each node that has some
 */
record Alignment(
    Method method, Listing code, Glue glue, Paths paths, SortedMap<Integer, Stretch> stretches) {

  Node node(int index) {
    return method.nodes().get(index);
  }

  Stretch stretch(int node) {
    return Objects.requireNonNull(stretches.get(node), "the node has no code");
  }

  /** The first instructions of a node's handlers. */
  List<Integer> handlers(int node) {
    return node(node).handlers().stream().map(handler -> stretch(handler).start()).toList();
  }

  /** How many nodes it gives code that javac has put on other lines than theirs. */
  long strayNodes() {
    return stretches.keySet().stream().filter(this::isStray).count();
  }

  private boolean isStray(int index) {
    Node node = node(index);
    return stretch(index)
        .indices()
        .map(instruction -> code.at(instruction).line())
        .anyMatch(line -> line > 0 && (line < node.position().line() || line > node.lastLine()));
  }
}
