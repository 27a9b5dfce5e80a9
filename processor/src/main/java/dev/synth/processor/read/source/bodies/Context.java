package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The statements around a point in a method.
 *
 * @param labels outermost first
 * @param handlers innermost first
 * @param frames those that a jump may leave or aim at, innermost first
 * @param holdsLock whether it is inside {@code synchronized}, where no hook may wait
 */
record Context(
    List<String> labels, List<Graph.Handler> handlers, List<Frame> frames, boolean holdsLock) {

  static final Context METHOD = new Context(List.of(), List.of(), List.of(), false);

  /**
   * A statement that matters to jumps.
   *
   * @param onExit adds the nodes that run as a jump leaves it
   * @param breaks the edges that lead to its end
   * @param continues the edges that lead to a loop's next round
   */
  record Frame(
      Tree statement,
      Context around,
      Runnable onExit,
      List<Graph.Edge> breaks,
      List<Graph.Edge> continues) {
    Frame(Tree statement, Context around, Runnable onExit) {
      this(statement, around, onExit, new ArrayList<>(), new ArrayList<>());
    }

    Frame(Tree statement, Context around) {
      this(statement, around, () -> {});
    }
  }

  Context in(Frame frame) {
    return new Context(labels, handlers, joined(List.of(frame), frames), holdsLock);
  }

  Context labelled(String label) {
    return new Context(joined(labels, List.of(label)), handlers, frames, holdsLock);
  }

  Context under(List<Graph.Handler> inner) {
    return new Context(labels, joined(inner, handlers), frames, holdsLock);
  }

  Context locked() {
    return new Context(labels, handlers, frames, true);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
