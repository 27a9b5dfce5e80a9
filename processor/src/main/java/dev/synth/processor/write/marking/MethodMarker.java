package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.write.plan.Hook;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.WeavePlan;
import java.util.List;
import java.util.function.Function;

/** Places the marks that a weave plan asks of one method. */
record MethodMarker(Method method, Listing code, WeavePlan plan, Anchors anchors) {
  Placement place() {
    Placement placement = Ranges.ofParameters(method, code, plan.rangedLocals());
    List<Variable> ranged = Ranges.localsOf(method, plan.rangedLocals());
    if (!ranged.isEmpty()) {
      placement.addAll(locate(found -> Ranges.ofLocals(found, ranged)));
    }
    for (MethodPlan part : plan.methods()) {
      if (part.method().equals(method.key())) {
        placement.addAll(place(part));
      }
    }
    return placement;
  }

  private Placement place(MethodPlan part) {
    if (part instanceof MethodPlan.Stepped stepped) {
      return locate(found -> new Steps(found, anchors, stepped).place());
    }
    if (part instanceof MethodPlan.Atomic atomic) {
      return placeAtomic(atomic);
    }
    if (part instanceof MethodPlan.Reading reading) {
      return Reads.place(method, code, reading, anchors);
    }
    Placement placement = new Placement();
    int line = method.position().line();
    if (part instanceof MethodPlan.Locked locked) {
      MethodPlan.Span span = locked.wholeCall();
      placement.atEntry(Insertion.of(Mark.Kind.LOCKED, span.begin(), span.end()).onLine(line));
    } else if (part instanceof MethodPlan.Restricted guard) {
      placement.atEntry(
          Insertion.of(Mark.Kind.RESTRICTED, guard.admit(), guard.permit()).onLine(line));
    }
    return placement;
  }

  /** An atomic operation is one step from its entry to each return, so it needs no alignment. */
  private Placement placeAtomic(MethodPlan.Atomic atomic) {
    Placement placement = new Placement();
    placement.atEntry(Insertion.of(Mark.Kind.OPERATION));
    placement.atEntry(atEntry(Mark.Kind.ARRIVE, atomic.arrive(), atomic.escape()));
    placement.atEntry(atEntry(Mark.Kind.ATOMIC, atomic.begin(), atomic.end()));
    for (int index = 0; index < code.size(); index++) {
      if (code.at(index).isReturn()) {
        placement.addBefore(index, Insertion.of(Mark.Kind.END, atomic.end()).under(List.of()));
        placement.addBefore(index, Insertion.of(Mark.Kind.FINISHED).under(List.of()));
      }
    }
    return placement;
  }

  private Insertion atEntry(Mark.Kind kind, Hook hook, String partner) {
    return Insertion.of(kind, hook.name(), partner)
        .with(hook.arguments().stream().map(new Parameters(method, code)::atEntry).toList())
        .onLine(method.position().line());
  }

  /** The marks on which all alignments agree, of those that best fit the line numbers. */
  private Placement locate(Function<Alignment, Placement> marks) {
    List<Alignment> all = Aligner.align(method, code, anchors);
    long fewest = all.stream().mapToLong(Alignment::strayNodes).min().orElseThrow();
    List<Alignment> best = all.stream().filter(found -> found.strayNodes() == fewest).toList();
    Alignment first = best.get(0);
    Placement placement = marks.apply(first);
    for (Alignment other : best.subList(1, best.size())) {
      if (!marks.apply(other).equals(placement)) {
        int node =
            first.stretches().keySet().stream()
                .filter(index -> !first.stretch(index).equals(other.stretch(index)))
                .findFirst()
                .orElseThrow();
        throw Aligner.ambiguity(first.node(node));
      }
    }
    return placement;
  }
}
