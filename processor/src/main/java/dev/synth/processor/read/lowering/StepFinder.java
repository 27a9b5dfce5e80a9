package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.program.Instruction;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Decides which nodes of a thread method the monitor hears of. */
final class StepFinder {
  private final Method method;
  private final Mentions mentions;
  private final List<Optional<Instruction.Step.Kind>> kinds;

  StepFinder(UserClass owner, Method method, Mentions mentions) {
    this.method = method;
    this.mentions = mentions;
    kinds = method.nodes().stream().map(node -> classify(owner, node.action())).toList();
  }

  private Optional<Instruction.Step.Kind> classify(UserClass owner, Action action) {
    if ((action instanceof Action.Enter enter && mentions.names(method, enter.label()))
        || (action instanceof Action.Leave leave && mentions.names(method, leave.label()))) {
      return Optional.of(Instruction.Step.Kind.PLACE);
    }
    if (Footprint.of(owner, action).isStep()) {
      return Optional.of(Instruction.Step.Kind.ACCESS);
    }
    if (Collections.disjoint(Footprint.assignedLocals(Terms.within(action)), mentions.locals())) {
      return Optional.empty();
    }
    boolean isAssignment =
        action instanceof Action.Evaluate evaluate && evaluate.term() instanceof Term.Assign;
    return Optional.of(isAssignment ? Instruction.Step.Kind.STORE : Instruction.Step.Kind.ACCESS);
  }

  /** Empty if the node is no step. */
  Optional<Instruction.Step.Kind> kind(int node) {
    return kinds.get(node);
  }

  /**
   * Whether a loop has steps and a way round that takes none of them. A loop with no steps is
   * opaque code and is assumed to end; this one may go round for ever.
   */
  boolean maySpin(int head) {
    if (!(method.nodes().get(head).action() instanceof Action.Loop loop)
        || kinds.subList(head, loop.latch()).stream().noneMatch(Optional::isPresent)) {
      return false;
    }
    BitSet reached = new BitSet();
    reached.set(head);
    for (int node = head; node < loop.latch(); node++) {
      if (reached.get(node) && kinds.get(node).isEmpty()) {
        method.nodes().get(node).action().successors().forEach(reached::set);
      }
    }
    return reached.get(loop.latch());
  }

  /** The first node from this one on that does anything. */
  int skipIdle(int start) {
    int node = start;
    for (int hops = 0; hops < kinds.size() && isIdle(node); hops++) {
      node = method.nodes().get(node).action().successors().get(0);
    }
    return node;
  }

  private boolean isIdle(int node) {
    Action action = method.nodes().get(node).action();
    return action instanceof Action.Straight
        && !(action instanceof Action.Catch)
        && Terms.of(action).isEmpty()
        && kinds.get(node).isEmpty()
        && !maySpin(node);
  }
}
