package dev.synth.processor.write.marking;

import dev.synth.agent.code.Access;
import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.agent.code.Survey;
import dev.synth.agent.format.Mark;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Marks where a constructor creates the monitor: as soon as no shared write can follow. */
final class Construction {
  private Construction() {}

  /** The marks of a constructor, given the helpers that write shared state. */
  static Placement place(Listing code, Set<String> writers) {
    Placement placement = new Placement();
    if (code.instructions().stream().noneMatch(one -> one.does(Access.Kind.SUPER))) {
      return placement;
    }
    List<Edge> normal = Stretch.whole(code).edges(code);
    List<Edge> all = new ArrayList<>(normal);
    BitSet writes = new BitSet();
    BitSet returns = new BitSet();
    for (int i = 0; i < code.size(); i++) {
      Instruction instruction = code.at(i);
      writes.set(i, instruction.does(Access.Kind.SUPER) || Survey.writes(instruction, writers));
      returns.set(i, instruction.isReturn());
      for (int handler : instruction.handlers()) {
        // Both ways, so that a try block and its handlers are all before the monitor or all after.
        all.add(new Edge(i, Edge.FALL_THROUGH, handler));
        all.add(new Edge(handler, Edge.FALL_THROUGH, i));
      }
    }
    BitSet early = Reach.backwards(writes, all);
    BitSet completing = Reach.backwards(returns, all);
    Insertion create = Insertion.of(Mark.Kind.CREATE).under(List.of());
    for (Edge edge : normal) {
      if (early.get(edge.from()) && !early.get(edge.to()) && completing.get(edge.to())) {
        placement.addAlong(edge, create);
      }
    }
    returns.stream().filter(early::get).forEach(index -> placement.addBefore(index, create));
    return placement;
  }
}
