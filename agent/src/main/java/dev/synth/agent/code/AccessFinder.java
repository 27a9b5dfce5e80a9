package dev.synth.agent.code;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Says what one instruction does to shared state, and complains of what no monitor can cover. */
final class AccessFinder {
  private final SharedState state;
  private final @Nullable String stranger;
  private final Frame<BasicValue> frame;
  private final List<String> complaints;

  /**
   * Prepares to look at an instruction that starts with this frame.
   *
   * @param stranger what the code is, if it is not an instance method or constructor of the class
   */
  AccessFinder(
      SharedState state,
      @Nullable String stranger,
      Frame<BasicValue> frame,
      List<String> complaints) {
    this.state = state;
    this.stranger = stranger;
    this.frame = frame;
    this.complaints = complaints;
  }

  @Nullable Access find(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      return ofField(field);
    } else if (instruction instanceof MethodInsnNode call) {
      return ofCall(call);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      return ofDynamicCall(call);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return ofArray(Access.Kind.READ, 1);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      leaves(0);
      return ofArray(Access.Kind.WRITE, 2);
    } else if (opcode == Opcodes.ARETURN) {
      leaves(0);
    } else if (opcode == Opcodes.ASTORE && ((VarInsnNode) instruction).var == 0) {
      if (frame.getLocal(0).equals(Origins.THIS)) {
        complaints.add("the local that holds 'this' is overwritten");
      }
    }
    return null;
  }

  private @Nullable Access ofField(FieldInsnNode field) {
    boolean writes =
        field.getOpcode() == Opcodes.PUTFIELD || field.getOpcode() == Opcodes.PUTSTATIC;
    if (writes) {
      leaves(0);
    }
    if (!state.has(field)) {
      return null;
    }
    if (stranger != null || !operand(writes ? 1 : 0).equals(Origins.THIS)) {
      complaints.add(
          "@Shared field "
              + field.name
              + (stranger != null ? " is used from " + stranger : " is used on another instance")
              + ", where its monitor cannot see it. Use it only on 'this', in an instance method"
              + " of its class, and call that method instead");
      return null;
    }
    if (!Origins.isArray(field)) {
      return new Access(writes ? Access.Kind.WRITE : Access.Kind.READ, field.name);
    }
    if (writes && !operand(0).equals(Origins.FRESH)) {
      complaints.add(
          "@Shared array " + field.name + " could have another name. Assign it a new array");
    }
    return writes ? new Access(Access.Kind.FILL, field.name) : null;
  }

  private @Nullable Access ofCall(MethodInsnNode call) {
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    int operands = Type.getArgumentCount(call.desc) + (isStatic ? 0 : 1);
    Access bulk = null;
    for (int i = 0; i < operands; i++) {
      Access.Kind use = ArrayCalls.use(call, i);
      if (use == null) {
        leaves(operands - 1 - i);
      } else {
        bulk = both(bulk, ofArray(use, operands - 1 - i));
      }
    }
    if (bulk != null || isStatic) {
      return bulk;
    }
    boolean onThis = stranger == null && operand(operands - 1).equals(Origins.THIS);
    boolean isOwn = call.owner.equals(state.owner());
    if (call.name.equals("<init>")) {
      return onThis ? new Access(isOwn ? Access.Kind.DELEGATE : Access.Kind.SUPER, "") : null;
    }
    Access.Kind kind = onThis ? Access.Kind.CALL : Access.Kind.FOREIGN_CALL;
    return isOwn ? new Access(kind, call.name + call.desc) : null;
  }

  private static @Nullable Access both(@Nullable Access first, @Nullable Access second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return second.writes()
        ? second
        : new Access(first.kind(), first.member() + "," + second.member());
  }

  private @Nullable Access ofDynamicCall(InvokeDynamicInsnNode call) {
    for (int i = Type.getArgumentCount(call.desc) - 1; i >= 0; i--) {
      leaves(i);
    }
    for (Object argument : call.bsmArgs) {
      if (argument instanceof Handle handle && handle.getOwner().equals(state.owner())) {
        return new Access(Access.Kind.FOREIGN_CALL, handle.getName() + handle.getDesc());
      }
    }
    return null;
  }

  private @Nullable Access ofArray(Access.Kind kind, int depth) {
    String array = Origins.arrayOf(operand(depth));
    if (array != null && array.isEmpty()) {
      leaves(depth);
      return null;
    }
    return array == null ? null : new Access(kind, array);
  }

  /** Notes that an operand goes where it cannot be followed. */
  private void leaves(int depth) {
    String array = Origins.arrayOf(operand(depth));
    if (array != null) {
      complaints.add(
          (array.isEmpty() ? "a @Shared array" : "@Shared array " + array)
              + " escapes to where its monitor cannot see it. Use its elements, or a clone() of"
              + " it");
    }
  }

  private BasicValue operand(int depth) {
    return frame.getStack(frame.getStackSize() - 1 - depth);
  }
}
