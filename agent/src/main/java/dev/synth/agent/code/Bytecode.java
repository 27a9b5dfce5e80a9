package dev.synth.agent.code;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Small operations on ASM's trees, whose frames are always expanded. */
public final class Bytecode {
  public static final String THROWABLE = "java/lang/Throwable";

  private Bytecode() {}

  public static ClassNode parse(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES);
    return type;
  }

  public static byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** The nodes that are instructions, so numbered as in the method's {@link Listing}. */
  public static List<AbstractInsnNode> instructions(MethodNode method) {
    List<AbstractInsnNode> instructions = new ArrayList<>();
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() >= 0) {
        instructions.add(node);
      }
    }
    return instructions;
  }

  /** Where an instruction may jump, in the order of {@link Instruction#jumps}. */
  public static List<LabelNode> targets(AbstractInsnNode node) {
    List<LabelNode> targets = new ArrayList<>();
    if (node instanceof JumpInsnNode jump) {
      targets.add(jump.label);
    } else if (node instanceof TableSwitchInsnNode table) {
      targets.addAll(table.labels);
      targets.add(table.dflt);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      targets.addAll(lookup.labels);
      targets.add(lookup.dflt);
    }
    return targets;
  }

  /** Adds a local that starts as zero or null and is in every frame so far. Returns its slot. */
  public static int addLocal(MethodNode method, Type type) {
    int slot = method.maxLocals;
    method.maxLocals += type.getSize();
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FrameNode frame) {
        frame.local = withLocal(frame.local, slot, type);
      }
    }
    int zero =
        switch (type.getSort()) {
          case Type.OBJECT, Type.ARRAY -> Opcodes.ACONST_NULL;
          case Type.FLOAT -> Opcodes.FCONST_0;
          case Type.DOUBLE -> Opcodes.DCONST_0;
          case Type.LONG -> Opcodes.LCONST_0;
          default -> Opcodes.ICONST_0;
        };
    method.instructions.insert(code(new InsnNode(zero), store(type, slot)));
    return slot;
  }

  /** A frame's locals with one more, in a slot beyond them. */
  public static List<Object> withLocal(List<Object> locals, int slot, Type type) {
    List<Object> extended = new ArrayList<>(locals);
    int used = 0;
    for (Object local : locals) {
      used += isWide(local) ? 2 : 1;
    }
    for (; used < slot; used++) {
      extended.add(Opcodes.TOP);
    }
    extended.add(
        switch (type.getSort()) {
          case Type.OBJECT, Type.ARRAY -> type.getInternalName();
          case Type.FLOAT -> Opcodes.FLOAT;
          case Type.DOUBLE -> Opcodes.DOUBLE;
          case Type.LONG -> Opcodes.LONG;
          default -> Opcodes.INTEGER;
        });
    return extended;
  }

  /** Whether an entry of a frame takes two slots. */
  public static boolean isWide(Object entry) {
    return Opcodes.LONG.equals(entry) || Opcodes.DOUBLE.equals(entry);
  }

  public static FrameNode frame(List<Object> locals, List<Object> stack) {
    return new FrameNode(
        Opcodes.F_NEW, locals.size(), locals.toArray(), stack.size(), stack.toArray());
  }

  public static AbstractInsnNode load(Type type, int slot) {
    return new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot);
  }

  public static AbstractInsnNode store(Type type, int slot) {
    return new VarInsnNode(type.getOpcode(Opcodes.ISTORE), slot);
  }

  /** Moves values from the stack, the last one topmost, to the slots from {@code slot} on. */
  public static InsnList spill(Type[] types, int slot) {
    InsnList code = new InsnList();
    int next = slot;
    for (Type type : types) {
      code.insert(store(type, next));
      next += type.getSize();
    }
    return code;
  }

  /** Pushes what {@link #spill} has moved. */
  public static InsnList reload(Type[] types, int slot) {
    InsnList code = new InsnList();
    int next = slot;
    for (Type type : types) {
      code.add(load(type, next));
      next += type.getSize();
    }
    return code;
  }

  public static InsnList code(AbstractInsnNode... nodes) {
    InsnList code = new InsnList();
    for (AbstractInsnNode node : nodes) {
      code.add(node);
    }
    return code;
  }
}
