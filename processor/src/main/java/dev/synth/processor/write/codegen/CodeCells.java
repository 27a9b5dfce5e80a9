package dev.synth.processor.write.codegen;

import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.program.Instruction;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The cells that the user's own code needs locked while it runs. */
final class CodeCells {
  private final Members members;
  private final UserClass owner;

  /** What a call from outside can lock. Code that calls out may be called back, so takes it all. */
  private final Set<String> reentrant = new TreeSet<>();

  CodeCells(Members members) {
    this.members = members;
    owner = members.owner;
    for (Method method : owner.methods()) {
      Footprint footprint = Footprint.ofNodes(owner, method.nodes());
      if (isOpenToAll(method, footprint)) {
        reentrant.addAll(members.cells(footprint.touched()));
        if (method.has(Method.Trait.ATOMIC)) {
          reentrant.add(members.names.objects());
        }
      }
    }
  }

  private static boolean isOpenToAll(Method method, Footprint footprint) {
    return method.role() == Method.Role.FUNCTION
        || method.role() == Method.Role.OBSERVER
        || (method.role() == Method.Role.ATOMIC
            && footprint.written().isEmpty()
            && method.when() == null);
  }

  /** For a step, with the {@code @When} that it must ask. */
  Set<String> ofStep(Method method, Instruction.Step step) {
    Set<String> cells = new TreeSet<>();
    if (step.kind() == Instruction.Step.Kind.ACCESS) {
      cells.addAll(
          step.node() == Instruction.Step.NO_NODE
              ? ofAtomic(Footprint.ofNodes(owner, method.nodes()))
              : ofAccesses(method.nodes().get(step.node())));
    }
    String asks = step.asks();
    if (asks != null) {
      Term condition = Objects.requireNonNull(owner.method(asks).when()).condition();
      cells.addAll(ofAtomic(Footprint.of(owner, Terms.within(condition).toList())));
      cells.add(members.names.objects());
    }
    return cells;
  }

  /** Opaque code beside a statement's accesses runs outside its step. */
  private Set<String> ofAccesses(Node node) {
    Set<String> cells = members.cells(Footprint.of(owner, node.action()).touched());
    Terms.within(node.action())
        .filter(
            term ->
                term instanceof Term.Call call
                    && owner.method(call.method()).has(Method.Trait.ATOMIC))
        .forEach(call -> cells.addAll(ofAtomic(Footprint.of(owner, List.of(call)))));
    return cells;
  }

  /** For a read from outside, which keeps its locks across calls between its accesses. */
  Set<String> ofRead(Node node) {
    Set<String> cells = ofAccesses(node);
    if (Footprint.of(owner, node.action()).callsOut()) {
      cells.add(members.names.objects());
      cells.addAll(reentrant);
    }
    return cells;
  }

  Set<String> ofAtomic(Footprint footprint) {
    Set<String> cells = members.cells(footprint.touched());
    if (footprint.usesObjects()) {
      cells.add(members.names.objects());
    }
    if (footprint.callsOut()) {
      cells.addAll(reentrant);
    }
    return cells;
  }
}
