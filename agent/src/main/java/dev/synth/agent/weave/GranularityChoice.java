package dev.synth.agent.weave;

import dev.synth.Granularity;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The method of a woven class that returns the granularity to use in place of its own, or null. It
 * stands apart so that the agent can replace it in a class that was woven at build time.
 */
final class GranularityChoice {
  private static final String METHOD = "synth$granularity";
  private static final Type TYPE = Type.getType(Granularity.class);
  private static final String DESCRIPTOR = Type.getMethodDescriptor(TYPE);

  private GranularityChoice() {}

  static AbstractInsnNode call(ClassNode owner) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, owner.name, METHOD, DESCRIPTOR, false);
  }

  /** Adds the method, or replaces it. */
  static void set(ClassNode owner, @Nullable Granularity override) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode choice = new MethodNode(access, METHOD, DESCRIPTOR, null, null);
    if (override == null) {
      choice.visitInsn(Opcodes.ACONST_NULL);
    } else {
      choice.visitFieldInsn(
          Opcodes.GETSTATIC, TYPE.getInternalName(), override.name(), TYPE.getDescriptor());
    }
    choice.visitInsn(Opcodes.ARETURN);
    for (MethodNode method : owner.methods.toArray(new MethodNode[0])) {
      if (method.name.equals(METHOD)) {
        owner.methods.remove(method);
      }
    }
    owner.methods.add(choice);
  }
}
