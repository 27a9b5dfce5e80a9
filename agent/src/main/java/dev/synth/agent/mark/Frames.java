package dev.synth.agent.mark;

import dev.synth.agent.code.Bytecode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** The verifier's view before each instruction of a method, worked out from javac's own frames. */
final class Frames {
  /** Locals and stack, with a second entry for the upper half of a long or a double. */
  private record State(List<Object> locals, List<Object> stack) {}

  private final MethodNode method;
  private final Map<AbstractInsnNode, State> states = new HashMap<>();

  /** A frame names an object under construction by the label of its {@code new}. */
  private final Map<Label, AbstractInsnNode> creations = new HashMap<>();

  Frames(String owner, MethodNode method) {
    this.method = method;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node.getOpcode() == Opcodes.NEW) {
        method.instructions.insertBefore(node, new LabelNode());
        for (var at = node.getPrevious(); at != null && at.getOpcode() < 0; at = at.getPrevious()) {
          if (at instanceof LabelNode label) {
            creations.put(label.getLabel(), node);
          }
        }
      }
    }
    var adapter = new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() >= 0) {
        states.put(node, new State(List.copyOf(adapter.locals), List.copyOf(adapter.stack)));
      }
      node.accept(adapter);
    }
  }

  /** The frame with which a conditional jump or a switch arrives at its targets. */
  FrameNode after(AbstractInsnNode jump) {
    State state = Objects.requireNonNull(states.get(jump));
    int opcode = jump.getOpcode();
    boolean compares =
        jump instanceof JumpInsnNode && opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    List<Object> stack = state.stack().subList(0, state.stack().size() - (compares ? 2 : 1));
    return Bytecode.frame(entries(state.locals()), entries(stack));
  }

  /** Whether a local holds a value that this opcode can load, just before the instruction. */
  boolean canLoad(AbstractInsnNode instruction, int opcode, int slot) {
    List<Object> locals = Objects.requireNonNull(states.get(instruction)).locals();
    Object type = slot < locals.size() ? locals.get(slot) : Opcodes.TOP;
    return switch (opcode) {
      case Opcodes.ILOAD -> Opcodes.INTEGER.equals(type);
      case Opcodes.LLOAD -> Opcodes.LONG.equals(type);
      case Opcodes.FLOAD -> Opcodes.FLOAT.equals(type);
      case Opcodes.DLOAD -> Opcodes.DOUBLE.equals(type);
      default -> type instanceof String || Opcodes.NULL.equals(type);
    };
  }

  /** Makes the frames right again once code has been inserted. */
  void repair() {
    FrameNode previous = null;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof FrameNode frame) {
        // Of two frames at one offset the later is javac's, which allows for every way there.
        if (previous != null) {
          method.instructions.remove(previous);
        }
        frame.local = frame.local.stream().map(this::relabelled).toList();
        frame.stack = frame.stack.stream().map(this::relabelled).toList();
        previous = frame;
      } else if (node.getOpcode() >= 0) {
        previous = null;
      }
    }
  }

  /** Code may have come between a {@code new} and its label, so it gets one that touches it. */
  private Object relabelled(Object entry) {
    if (!(entry instanceof LabelNode label)) {
      return entry;
    }
    AbstractInsnNode creation = Objects.requireNonNull(creations.get(label.getLabel()));
    if (!(creation.getPrevious() instanceof LabelNode)) {
      method.instructions.insertBefore(creation, new LabelNode());
    }
    return creation.getPrevious();
  }

  private static List<Object> entries(List<Object> slots) {
    List<Object> entries = new ArrayList<>();
    for (int i = 0; i < slots.size(); i += Bytecode.isWide(slots.get(i)) ? 2 : 1) {
      entries.add(slots.get(i) instanceof Label label ? new LabelNode(label) : slots.get(i));
    }
    return entries;
  }
}
