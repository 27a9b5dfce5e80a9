package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import java.util.BitSet;
import java.util.List;

/**
 * The part of a stretch from its first access to its last, on every path. An instruction is within
 * it if an access can come before it and one can still come, so paths agree wherever they meet.
 */
final class Span {
  private final Listing code;
  private final Stretch stretch;
  private final List<Edge> inner;
  private final BitSet accesses = new BitSet();

  /** The instructions that are an access or can follow one. */
  private final BitSet touched;

  /** The instructions that are an access or can lead to one. */
  private final BitSet pending;

  private final BitSet open = new BitSet();

  Span(Listing code, Stretch stretch, Anchors anchors) {
    this.code = code;
    this.stretch = stretch;
    inner = stretch.edges(code).stream().filter(edge -> stretch.continuesAt(edge.to())).toList();
    stretch.indices().filter(index -> anchors.isAccess(code.at(index))).forEach(accesses::set);
    touched = Reach.forwards(accesses, inner);
    pending = Reach.backwards(accesses, inner);
    inner.stream()
        .filter(edge -> touched.get(edge.from()) && pending.get(edge.to()))
        .forEach(edge -> open.set(edge.to()));
  }

  /** Whether every path starts the span at one and the same access. */
  boolean hasSingleStart() {
    return accesses.stream().filter(index -> !open.get(index)).count() == 1
        && stretch.edges(code).stream()
            .noneMatch(edge -> enters(edge) || (bypasses(edge) && !isDoomed(edge)));
  }

  Instruction firstAccess() {
    return code.at(accesses.stream().filter(index -> !open.get(index)).findFirst().orElseThrow());
  }

  /** Marks a step, which begins and ends once on every path that completes the stretch. */
  void markStep(Insertion begin, Insertion end, Placement placement) {
    if (accesses.isEmpty()) {
      placement.addBefore(stretch.start(), begin);
      placement.addBefore(stretch.start(), end);
      return;
    }
    markFirstAccesses(begin, placement);
    for (Edge edge : stretch.edges(code)) {
      if (enters(edge)) {
        placement.addAlong(edge, begin);
      } else if (bypasses(edge) && !isDoomed(edge)) {
        placement.addAlong(edge, begin);
        placement.addAlong(edge, end);
      } else if (leaves(edge) && !isDoomed(edge)) {
        placement.addAlong(edge, end);
      }
    }
  }

  /** Marks a read, whose stretch may be entered anywhere and which paths with no access skip. */
  void markRead(Insertion begin, Insertion end, Placement placement) {
    markFirstAccesses(begin, placement);
    for (Edge edge : Stretch.whole(code).edges(code)) {
      if (enters(edge)) {
        placement.addAlong(edge, begin);
      } else if (leaves(edge)) {
        placement.addAlong(edge, end);
      }
    }
  }

  private void markFirstAccesses(Insertion begin, Placement placement) {
    accesses.stream().filter(i -> !open.get(i)).forEach(i -> placement.addBefore(i, begin));
  }

  private boolean isOpenAfter(int index) {
    return open.get(index) || accesses.get(index);
  }

  private boolean enters(Edge edge) {
    return !isOpenAfter(edge.from()) && open.get(edge.to());
  }

  private boolean leaves(Edge edge) {
    return isOpenAfter(edge.from()) && !open.get(edge.to());
  }

  /** Whether the edge gives up the last chance of an access, before there has been one. */
  private boolean bypasses(Edge edge) {
    return pending.get(edge.from())
        && !isOpenAfter(edge.from())
        && !(stretch.continuesAt(edge.to()) && pending.get(edge.to()));
  }

  /** Whether the edge leads only to a throw within an expression, which cuts the step short. */
  private boolean isDoomed(Edge edge) {
    if (!stretch.continuesAt(edge.to()) || !hasInnerThrow()) {
      return false;
    }
    BitSet completing = new BitSet();
    List<Edge> exits = stretch.exits(code);
    exits.forEach(exit -> completing.set(exit.from()));
    if (exits.isEmpty()) {
      completing.set(stretch.last());
    }
    return !Reach.backwards(completing, inner).get(edge.to());
  }

  private boolean hasInnerThrow() {
    return stretch.indices().anyMatch(index -> code.at(index).isThrow());
  }
}
