package dev.synth.agent.format;

import dev.synth.internal.Marks;
import java.util.Iterator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Code that stops a class from running unsynchronized. It needs only the JDK. */
public final class Tripwire {
  private static final String METHOD = "synth$tripwire";
  private static final String ERROR = "java/lang/LinkageError";
  private static final int MAX_MESSAGE = 4000;

  private Tripwire() {}

  /** Makes every constructor start by asking for the agent. */
  public static void add(ClassNode type) {
    for (MethodNode method : type.methods) {
      if (method.name.equals("<init>")) {
        method.instructions.insert(
            new MethodInsnNode(Opcodes.INVOKESTATIC, type.name, METHOD, "()V", false));
      }
    }
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode tripwire = new MethodNode(access, METHOD, "()V", null, null);
    throwError(tripwire, Marks.notWoven(type.name.replace('/', '.')));
    type.methods.add(tripwire);
  }

  /** Undoes {@link #add}. */
  public static void remove(ClassNode type) {
    for (Iterator<MethodNode> methods = type.methods.iterator(); methods.hasNext(); ) {
      MethodNode method = methods.next();
      if (method.name.equals(METHOD)) {
        methods.remove();
      }
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof MethodInsnNode call && call.name.equals(METHOD)) {
          method.instructions.remove(call);
        }
      }
    }
  }

  /** The class with constructors and instance methods that do nothing but give this reason. */
  public static byte[] disable(byte[] classFile, String reason) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    String message = type.name.replace('/', '.') + " cannot run: " + reason;
    for (MethodNode method : type.methods) {
      if ((method.access & Opcodes.ACC_STATIC) == 0 && method.instructions.size() > 0) {
        method.instructions.clear();
        method.tryCatchBlocks.clear();
        method.localVariables = null;
        method.visibleLocalVariableAnnotations = null;
        method.invisibleLocalVariableAnnotations = null;
        throwError(method, message.substring(0, Math.min(message.length(), MAX_MESSAGE)));
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static void throwError(MethodNode method, String message) {
    method.visitTypeInsn(Opcodes.NEW, ERROR);
    method.visitInsn(Opcodes.DUP);
    method.visitLdcInsn(message);
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, ERROR, "<init>", "(Ljava/lang/String;)V", false);
    method.visitInsn(Opcodes.ATHROW);
  }
}
