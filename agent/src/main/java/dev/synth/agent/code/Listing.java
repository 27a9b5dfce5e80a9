package dev.synth.agent.code;

import dev.synth.agent.format.Mark;
import dev.synth.agent.format.UnweavableException.Fault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The code of one method.
 *
 * @param signature its name and descriptor
 * @param flags its access flags
 * @param namesLocals whether it was compiled with the names of its locals
 */
public record Listing(
    String signature, int flags, boolean namesLocals, List<Instruction> instructions) {

  public Instruction at(int index) {
    return instructions.get(index);
  }

  public int size() {
    return instructions.size();
  }

  public String name() {
    return signature.substring(0, signature.indexOf('('));
  }

  public boolean isConstructor() {
    return signature.startsWith("<init>");
  }

  public boolean isPrivate() {
    return (flags & Opcodes.ACC_PRIVATE) != 0;
  }

  public boolean isStatic() {
    return (flags & Opcodes.ACC_STATIC) != 0;
  }

  public boolean isBridge() {
    return (flags & Opcodes.ACC_BRIDGE) != 0;
  }

  /** The ways on from an instruction. */
  public List<Edge> edges(int index) {
    Instruction instruction = at(index);
    List<Edge> edges = new ArrayList<>();
    for (int branch = 0; branch < instruction.jumps().size(); branch++) {
      edges.add(new Edge(index, branch, instruction.jumps().get(branch)));
    }
    if (instruction.fallsThrough()) {
      edges.add(new Edge(index, Edge.FALL_THROUGH, index + 1));
    }
    return edges;
  }

  /** Its first mark of this kind, if any. */
  public @Nullable Mark mark(Mark.Kind kind) {
    for (Instruction instruction : instructions) {
      Mark mark = instruction.mark();
      if (mark != null && mark.kind() == kind) {
        return mark;
      }
    }
    return null;
  }

  public boolean has(Mark.Kind kind) {
    return mark(kind) != null;
  }

  public Fault fault(int index, String message) {
    return new Fault(signature, at(index).line(), message);
  }
}
