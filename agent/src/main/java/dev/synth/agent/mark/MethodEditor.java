package dev.synth.agent.mark;

import static dev.synth.agent.code.Bytecode.code;

import dev.synth.agent.code.Bytecode;
import dev.synth.agent.code.Edge;
import dev.synth.agent.format.Mark;
import dev.synth.agent.format.UnweavableException;
import dev.synth.agent.format.UnweavableException.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Inserts the marks of one method. The user's instructions stay, in order and on their lines.
 *
 * <p>Marks on an edge stand right after its source, where every local that they need is still in
 * scope. A detour for a jump also stands there, because the verifier refuses a jump backwards while
 * an object is under construction.
 */
final class MethodEditor {
  private final MethodNode method;
  private final Placement placement;
  private final List<AbstractInsnNode> nodes;
  private final Map<AbstractInsnNode, Integer> lines = new HashMap<>();
  private final Map<Insertion.Snapshot, Integer> snapshots = new LinkedHashMap<>();
  private final Frames frames;
  private final Coverage coverage;

  MethodEditor(String owner, MethodNode method, Placement placement) {
    this.method = method;
    this.placement = placement;
    nodes = Bytecode.instructions(method);
    int line = 0;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node.getOpcode() >= 0 && line > 0) {
        lines.put(node, line);
      }
    }
    for (Insertion insertion : placement.all()) {
      for (Insertion.Operand operand : insertion.values()) {
        if (operand instanceof Insertion.Snapshot snapshot) {
          snapshots.computeIfAbsent(snapshot, key -> Bytecode.addLocal(method, typeOf(key)));
        }
      }
    }
    frames = new Frames(owner, method);
    coverage = new Coverage(method);
  }

  void apply() {
    // All code is built before any is inserted, while each handler still follows its label.
    InsnList entry = takeSnapshots(Insertion.Snapshot.ENTRY);
    entry.add(build(placement.entry(), nodes.get(0), false));
    List<Runnable> edits = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      AbstractInsnNode node = nodes.get(i);
      InsnList before = takeSnapshots(i);
      before.add(build(placement.before().getOrDefault(i, List.of()), node, false));
      InsnList after = new InsnList();
      (node.getOpcode() == Opcodes.GOTO ? before : after).add(edgesOf(i));
      edits.add(
          () -> {
            method.instructions.insertBefore(node, before);
            method.instructions.insert(node, after);
          });
    }
    edits.forEach(Runnable::run);
    if (snapshots.isEmpty()) {
      method.instructions.insert(entry);
    } else {
      // Handlers' frames have the snapshots' locals, each set by two instructions at the start.
      method.instructions.insert(method.instructions.get(2 * snapshots.size() - 1), entry);
    }
    coverage.apply();
    restoreLines();
    frames.repair();
  }

  private InsnList takeSnapshots(int index) {
    InsnList code = new InsnList();
    snapshots.forEach(
        (snapshot, copy) -> {
          if (snapshot.instruction() == index) {
            AbstractInsnNode at = nodes.get(Math.max(0, index));
            code.add(loadLocal(typeOf(snapshot), snapshot.slot(), at, false));
            code.add(Bytecode.store(typeOf(snapshot), copy));
          }
        });
    return code;
  }

  /** The code for the edges that leave an instruction. */
  private InsnList edgesOf(int index) {
    AbstractInsnNode node = nodes.get(index);
    InsnList code = new InsnList();
    List<Insertion> onward = List.of();
    for (Map.Entry<Edge, List<Insertion>> marks : placement.along().entrySet()) {
      Edge edge = marks.getKey();
      if (edge.from() != index) {
        continue;
      }
      if (edge.branch() == Edge.FALL_THROUGH || node.getOpcode() == Opcodes.GOTO) {
        onward = marks.getValue();
      } else {
        LabelNode detour = new LabelNode();
        LabelNode target = Bytecode.targets(node).get(edge.branch());
        redirect(node, edge.branch(), detour);
        code.add(code(detour, frames.after(node)));
        code.add(build(marks.getValue(), node, true));
        code.add(new JumpInsnNode(Opcodes.GOTO, target));
      }
    }
    if (code.size() > 0 && node instanceof JumpInsnNode) {
      LabelNode past = new LabelNode();
      code.insert(new JumpInsnNode(Opcodes.GOTO, past));
      code.add(code(past, frames.after(node)));
    }
    code.add(build(onward, node, true));
    return code;
  }

  private static void redirect(AbstractInsnNode node, int branch, LabelNode target) {
    if (node instanceof JumpInsnNode jump) {
      jump.label = target;
    } else if (node instanceof TableSwitchInsnNode table) {
      if (branch < table.labels.size()) {
        table.labels.set(branch, target);
      } else {
        table.dflt = target;
      }
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      if (branch < lookup.labels.size()) {
        lookup.labels.set(branch, target);
      } else {
        lookup.dflt = target;
      }
    }
  }

  /** The code for marks that stand just before an instruction, or just after it. */
  private InsnList build(List<Insertion> insertions, AbstractInsnNode at, boolean isAfter) {
    InsnList code = new InsnList();
    for (Insertion insertion : insertions) {
      LabelNode start = new LabelNode();
      LabelNode end = new LabelNode();
      code.add(start);
      if (insertion.line() > 0 && !lines.isEmpty()) {
        code.add(new LineNumberNode(insertion.line(), start));
      }
      Type[] spilled = stackOperands(insertion, at);
      code.add(Bytecode.spill(spilled, method.maxLocals));
      for (Insertion.Operand operand : insertion.operands()) {
        code.add(push(operand, at, isAfter));
      }
      code.add(insertion.mark().toInstruction());
      code.add(Bytecode.reload(spilled, method.maxLocals));
      code.add(end);
      if (insertion.handlers() != null) {
        coverage.request(start, end, insertion.handlers().stream().map(nodes::get).toList());
      }
    }
    return code;
  }

  /** The top of the stack, from the index, value or first argument on, if the mark needs any. */
  private static Type[] stackOperands(Insertion insertion, AbstractInsnNode next) {
    Type value = null;
    boolean needsIndex = false;
    for (Insertion.Operand operand : insertion.operands()) {
      if (operand instanceof Insertion.Condition condition && condition.arguments() == null) {
        return Type.getArgumentTypes(((MethodInsnNode) next).desc);
      }
      needsIndex |= operand instanceof Insertion.Index;
      if (operand instanceof Insertion.Stored && !(next instanceof IincInsnNode)) {
        value = typeOf(operand);
      }
    }
    if (!needsIndex && value == null) {
      return new Type[0];
    }
    return switch (next.getOpcode()) {
      case Opcodes.LASTORE -> new Type[] {Type.INT_TYPE, Type.LONG_TYPE};
      case Opcodes.AASTORE -> new Type[] {Type.INT_TYPE, Type.getType(Object.class)};
      case Opcodes.IASTORE, Opcodes.BASTORE, Opcodes.CASTORE, Opcodes.SASTORE ->
          new Type[] {Type.INT_TYPE, Type.INT_TYPE};
      default -> new Type[] {value == null ? Type.INT_TYPE : value};
    };
  }

  private InsnList push(Insertion.Operand operand, AbstractInsnNode at, boolean isAfter) {
    Type type = typeOf(operand);
    if (operand instanceof Insertion.Local local) {
      return code(loadLocal(type, local.slot(), at, isAfter));
    }
    if (operand instanceof Insertion.Snapshot snapshot) {
      return code(Bytecode.load(type, Objects.requireNonNull(snapshots.get(snapshot))));
    }
    if (operand instanceof Insertion.Condition condition) {
      return bind(condition, at, isAfter);
    }
    if (at instanceof IincInsnNode increment) {
      return code(
          Bytecode.load(type, increment.var),
          new LdcInsnNode(increment.incr),
          new InsnNode(Opcodes.IADD));
    }
    boolean followsIndex =
        operand instanceof Insertion.Stored
            && at.getOpcode() >= Opcodes.IASTORE
            && at.getOpcode() <= Opcodes.SASTORE;
    return code(Bytecode.load(type, method.maxLocals + (followsIndex ? 1 : 0)));
  }

  private InsnList bind(Insertion.Condition condition, AbstractInsnNode at, boolean isAfter) {
    InsnList code = new InsnList();
    StringBuilder parameters = new StringBuilder();
    if (condition.arguments() == null) {
      String callee = ((MethodInsnNode) at).desc;
      code.add(Bytecode.reload(Type.getArgumentTypes(callee), method.maxLocals));
      parameters.append(callee, 1, callee.indexOf(')'));
    } else {
      for (Insertion.Operand argument : condition.arguments()) {
        code.add(push(argument, at, isAfter));
        parameters.append(argument.descriptor());
      }
    }
    code.add(
        new Mark(Mark.Kind.BIND, parameters.toString(), List.of(condition.method()))
            .toInstruction());
    return code;
  }

  private AbstractInsnNode loadLocal(Type type, int slot, AbstractInsnNode at, boolean isAfter) {
    boolean isJustStored =
        isAfter
            && at instanceof VarInsnNode store
            && store.var == slot
            && store.getOpcode() == type.getOpcode(Opcodes.ISTORE);
    if (!isJustStored && !frames.canLoad(at, type.getOpcode(Opcodes.ILOAD), slot)) {
      String message =
          "the monitor needs a local that has no value here. Declare it, with a value, at the"
              + " start of the method";
      throw new UnweavableException(
          List.of(new Fault(method.name + method.desc, lines.getOrDefault(at, 0), message)));
    }
    return Bytecode.load(type, slot);
  }

  /** Gives each of the user's instructions its line back, and leaves one line at each offset. */
  private void restoreLines() {
    LineNumberNode unused = null;
    int current = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof LineNumberNode number) {
        if (unused != null) {
          method.instructions.remove(unused);
        }
        unused = number;
        current = number.line;
      } else if (node.getOpcode() >= 0) {
        unused = null;
        int line = lines.getOrDefault(node, current);
        if (line != current) {
          LabelNode label = new LabelNode();
          method.instructions.insertBefore(node, code(label, new LineNumberNode(line, label)));
          current = line;
        }
      }
    }
  }

  private static Type typeOf(Insertion.Operand operand) {
    return Type.getType(operand.descriptor());
  }
}
