package dev.synth.agent.code;

import dev.synth.agent.format.Mark;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * One instruction. Instructions name each other by their index in the method.
 *
 * @param name the field or method that it uses, or the class that it instantiates; else empty
 * @param slot the local that it loads, stores or increments; otherwise -1
 * @param line 0 if the class file has no lines
 * @param depth how many values are on the stack before it
 * @param jumps its targets; for a switch, one for each key and then the default
 * @param handlers those that cover it, in order, up to the first that catches everything
 */
public record Instruction(
    int opcode,
    String name,
    int slot,
    int line,
    int depth,
    List<Integer> jumps,
    List<Integer> keys,
    List<Integer> handlers,
    @Nullable Access access,
    @Nullable Mark mark) {

  public boolean fallsThrough() {
    return !(isGoto() || isSwitch() || isReturn() || isThrow());
  }

  public boolean isGoto() {
    return opcode == Opcodes.GOTO;
  }

  /** Whether it is a conditional jump. */
  public boolean isBranch() {
    return !jumps.isEmpty() && fallsThrough();
  }

  public boolean isSwitch() {
    return opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH;
  }

  public boolean isReturn() {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }

  public boolean isThrow() {
    return opcode == Opcodes.ATHROW;
  }

  public boolean isCall() {
    return opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEDYNAMIC;
  }

  /** Whether it pushes a number or a string that is written in the code. */
  public boolean isConstant() {
    return opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LDC;
  }

  /** Whether it changes a local. */
  public boolean isStore() {
    return opcode == Opcodes.IINC || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE);
  }

  /** Whether it pushes a local. */
  public boolean isLoad() {
    return opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD;
  }

  public boolean does(Access.Kind kind) {
    return access != null && access.kind() == kind;
  }
}
