package dev.synth.processor.write.marking;

import dev.synth.agent.code.Instruction;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Which slot holds each local at each node, as the stores in the code show. It can change along a
 * method, because every copy of a finally block has slots of its own.
 */
final class Slots {
  private final Alignment alignment;
  private final List<Map<Variable, Integer>> before = new ArrayList<>();

  Slots(Alignment alignment) {
    this.alignment = alignment;
    Map<Variable, Integer> known = new Parameters(alignment.method(), alignment.code()).slots();
    for (int node = 0; node < alignment.method().nodes().size(); node++) {
      before.add(known);
      known = alignment.stretches().containsKey(node) ? learn(node, known) : known;
    }
    before.add(known);
  }

  /** The type in which a hook takes a value. */
  static String descriptor(Type type) {
    if (type instanceof Type.Enumeration) {
      return "Ljava/lang/Enum;";
    }
    return type == Type.BOOLEAN ? "Z" : type == Type.LONG ? "J" : "I";
  }

  int before(int node, Variable local) {
    return find(before.get(node), local, alignment.node(node));
  }

  int after(int node, Variable local) {
    return find(before.get(node + 1), local, alignment.node(node));
  }

  /** The locals that a node assigns, in the order of its stores, and then those it clobbers. */
  static List<Variable> changedBy(Node node) {
    List<Variable> changed = assignedBy(node);
    for (Term part : Terms.within(node.action()).toList()) {
      if (part instanceof Term.Opaque opaque) {
        changed.addAll(opaque.clobbers());
      }
    }
    return changed;
  }

  private static List<Variable> assignedBy(Node node) {
    return new ArrayList<>(
        Terms.within(node.action()).map(Emission::assignedLocal).filter(Objects::nonNull).toList());
  }

  private Map<Variable, Integer> learn(int index, Map<Variable, Integer> earlier) {
    Node node = alignment.node(index);
    List<Integer> stores =
        alignment
            .stretch(index)
            .indices()
            .mapToObj(alignment.code()::at)
            .filter(Instruction::isStore)
            .map(Instruction::slot)
            .toList();
    Map<Variable, Integer> known = new HashMap<>(earlier);
    changedBy(node)
        .forEach(
            local ->
                known.computeIfPresent(local, (key, slot) -> stores.contains(slot) ? slot : null));
    List<Variable> assigned = assignedBy(node);
    if (assigned.size() == stores.size()) {
      for (int i = 0; i < stores.size(); i++) {
        known.put(assigned.get(i), stores.get(i));
      }
    } else if (node.action() instanceof Action.Evaluate evaluate) {
      Variable last = Emission.assignedLocal(evaluate.term());
      if (last != null) {
        known.put(last, stores.get(stores.size() - 1));
      }
    }
    return known;
  }

  private static int find(Map<Variable, Integer> known, Variable local, Node node) {
    Integer slot = known.get(local);
    if (slot == null) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          node.position(),
          "cannot find the local "
              + local
              + " in the compiled code. Give it its first value in a statement of its own");
    }
    return slot;
  }
}
