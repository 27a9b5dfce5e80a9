package dev.synth.agent.code;

import dev.synth.agent.format.Mark;
import dev.synth.agent.format.UnweavableException;
import dev.synth.agent.format.UnweavableException.Fault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Makes the {@link Listing} of one method. */
final class ListingReader {
  private final String className;
  private final MethodNode method;
  private final SharedState state;
  private final Frame<BasicValue>[] frames;

  /** For each of ASM's nodes, the index of the first instruction at or after it. */
  private final int[] indices;

  ListingReader(String className, MethodNode method, SharedState state) {
    this.className = className;
    this.method = method;
    this.state = state;
    frames = analyze();
    indices = new int[method.instructions.size()];
    for (int i = 1; i < indices.length; i++) {
      indices[i] = indices[i - 1] + (method.instructions.get(i - 1).getOpcode() < 0 ? 0 : 1);
    }
  }

  Listing read(List<Fault> faults) {
    String signature = method.name + method.desc;
    List<Instruction> instructions = new ArrayList<>();
    int line = 0;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node.getOpcode() >= 0) {
        List<String> complaints = new ArrayList<>();
        instructions.add(instruction(node, line, complaints));
        for (String complaint : complaints) {
          faults.add(new Fault(signature, line, complaint));
        }
      }
    }
    boolean namesLocals = method.localVariables != null && !method.localVariables.isEmpty();
    return new Listing(signature, method.access, namesLocals, List.copyOf(instructions));
  }

  private Instruction instruction(AbstractInsnNode node, int line, List<String> complaints) {
    Frame<BasicValue> frame = frames[method.instructions.indexOf(node)];
    List<Integer> jumps = new ArrayList<>();
    for (LabelNode target : Bytecode.targets(node)) {
      jumps.add(indexOf(target));
    }
    return new Instruction(
        node.getOpcode(),
        name(node),
        slot(node),
        line,
        frame == null ? 0 : frame.getStackSize(),
        List.copyOf(jumps),
        keys(node),
        handlers(indexOf(node)),
        frame == null ? null : new AccessFinder(state, stranger(), frame, complaints).find(node),
        Mark.read(node));
  }

  private Frame<BasicValue>[] analyze() {
    int declared = method.tryCatchBlocks.size();
    try {
      while (true) {
        Frame<BasicValue>[] result = new Analyzer<>(new Origins(state)).analyze(className, method);
        if (!adoptOrphan(result)) {
          return result;
        }
      }
    } catch (AnalyzerException e) {
      throw new UnweavableException(method.name + " has invalid bytecode: " + e.getMessage());
    } finally {
      method.tryCatchBlocks.subList(declared, method.tryCatchBlocks.size()).clear();
    }
  }

  /**
   * Makes one more handler reachable, if there is one that covers nothing. That is the handler of a
   * try that only jumps, which comes to life once a hook stands in that try.
   */
  private boolean adoptOrphan(Frame<BasicValue>[] reached) {
    AbstractInsnNode last = null;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (reached[method.instructions.indexOf(node)] != null) {
        last = node.getOpcode() < 0 ? last : node;
      } else if (last != null && node instanceof FrameNode frame && isHandler(frame)) {
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        method.instructions.insertBefore(last, start);
        method.instructions.insertBefore(frame, handler);
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
        return true;
      }
    }
    return false;
  }

  private static boolean isHandler(FrameNode frame) {
    return frame.stack != null && frame.stack.size() == 1 && frame.stack.get(0) instanceof String;
  }

  private @Nullable String stranger() {
    if (!className.equals(state.owner())) {
      return "another class";
    }
    if ((method.access & Opcodes.ACC_SYNTHETIC) != 0 && method.name.startsWith("lambda$")) {
      return "a lambda";
    }
    return (method.access & Opcodes.ACC_STATIC) != 0 ? "static code" : null;
  }

  private List<Integer> handlers(int index) {
    List<Integer> handlers = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (indexOf(block.start) <= index && index < indexOf(block.end)) {
        if (!handlers.contains(indexOf(block.handler))) {
          handlers.add(indexOf(block.handler));
        }
        if (block.type == null || block.type.equals(Bytecode.THROWABLE)) {
          break;
        }
      }
    }
    return List.copyOf(handlers);
  }

  private int indexOf(AbstractInsnNode node) {
    return indices[method.instructions.indexOf(node)];
  }

  private static String name(AbstractInsnNode node) {
    if (node instanceof FieldInsnNode field) {
      return field.name;
    }
    if (node instanceof TypeInsnNode creation && node.getOpcode() == Opcodes.NEW) {
      return creation.desc;
    }
    return node instanceof MethodInsnNode call ? call.name : "";
  }

  private static int slot(AbstractInsnNode node) {
    if (node instanceof VarInsnNode local) {
      return local.var;
    }
    return node instanceof IincInsnNode increment ? increment.var : -1;
  }

  private static List<Integer> keys(AbstractInsnNode node) {
    List<Integer> keys = new ArrayList<>();
    if (node instanceof LookupSwitchInsnNode lookup) {
      keys.addAll(lookup.keys);
    } else if (node instanceof TableSwitchInsnNode table) {
      for (int i = 0; i < table.labels.size(); i++) {
        keys.add(table.min + i);
      }
    }
    return List.copyOf(keys);
  }
}
