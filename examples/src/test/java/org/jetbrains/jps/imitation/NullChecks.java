package org.jetbrains.jps.imitation;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * As JPS treats {@code @NotNull}: a branch at a method's start for each parameter, and one before
 * each return. Here every reference in a public instance method of the user's counts as annotated.
 */
final class NullChecks {
  private NullChecks() {}

  static byte[] addTo(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    if (type.name.contains("_SynthMonitor")) {
      return classFile;
    }
    for (MethodNode method : type.methods) {
      if ((method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC)) == Opcodes.ACC_PUBLIC) {
        addTo(method);
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static void addTo(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction.getOpcode() == Opcodes.ARETURN) {
        method.instructions.insertBefore(instruction, check(new InsnNode(Opcodes.DUP)));
      }
    }
    int slot = 1;
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      if (parameter.getSort() == Type.OBJECT) {
        method.instructions.insert(check(new VarInsnNode(Opcodes.ALOAD, slot)));
      }
      slot += parameter.getSize();
    }
  }

  /** The real one also calls a static method, which the verifier does not know to throw. */
  private static InsnList check(AbstractInsnNode load) {
    LabelNode isSet = new LabelNode();
    InsnList code = new InsnList();
    code.add(load);
    code.add(new JumpInsnNode(Opcodes.IFNONNULL, isSet));
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, "java/lang/Thread", "dumpStack", "()V"));
    code.add(isSet);
    return code;
  }
}
