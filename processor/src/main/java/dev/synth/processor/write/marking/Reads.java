package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.write.plan.MethodPlan;
import java.util.List;
import java.util.PrimitiveIterator;

/**
 * Marks the reads of a method that looks at shared state from outside. The order of the accesses is
 * enough to find them, so the rest of the method can be any code at all.
 */
final class Reads {
  private Reads() {}

  static Placement place(Method method, Listing code, MethodPlan.Reading plan, Anchors anchors) {
    Placement placement = new Placement();
    PrimitiveIterator.OfInt accesses =
        Stretch.whole(code).indices().filter(i -> anchors.isAccess(code.at(i))).iterator();
    for (int index = 0; index < method.nodes().size(); index++) {
      Node node = method.nodes().get(index);
      List<String> expected = anchors.accesses(node.action());
      int first = code.size();
      int last = -1;
      while (!expected.isEmpty()) {
        if (!accesses.hasNext()) {
          throw Aligner.mismatch(node);
        }
        last = accesses.nextInt();
        first = Math.min(first, last);
        if (!anchors.accesses(code.at(last)).stream().allMatch(expected::remove)) {
          throw Aligner.mismatch(node);
        }
      }
      MethodPlan.Span hooks = plan.reads().get(index);
      if (hooks != null && last >= 0) {
        new Span(code, new Stretch(first, last + 1), anchors)
            .markRead(
                Insertion.of(Mark.Kind.READ, hooks.begin(), hooks.end()),
                Insertion.of(Mark.Kind.RELEASE, hooks.end()),
                placement);
      }
    }
    if (accesses.hasNext()) {
      throw Aligner.mismatch(method.nodes().get(0));
    }
    return placement;
  }
}
