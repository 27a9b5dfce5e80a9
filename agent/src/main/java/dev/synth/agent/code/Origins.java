package dev.synth.agent.code;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Follows {@code this} and the shared arrays through a method. Each is a value whose made-up type
 * has a dot in its name, which no real internal name has.
 */
final class Origins extends BasicInterpreter {
  private static final String ARRAY = "array.";

  static final BasicValue THIS = named(".this");

  /** An array that has just been made, and that no local holds. */
  static final BasicValue FRESH = named(".fresh");

  /** A shared array on some paths, and something else on others. */
  private static final BasicValue MIXED = named(ARRAY);

  private final SharedState state;

  Origins(SharedState state) {
    super(Opcodes.ASM9);
    this.state = state;
  }

  /** The field of the shared array that this value is: empty if mixed, null if it is none. */
  static @Nullable String arrayOf(BasicValue value) {
    Type type = value.getType();
    boolean isArray =
        type != null && type.getSort() == Type.OBJECT && type.getInternalName().startsWith(ARRAY);
    return isArray ? type.getInternalName().substring(ARRAY.length()) : null;
  }

  private static BasicValue named(String name) {
    return new BasicValue(Type.getObjectType(name));
  }

  @Override
  public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    boolean isThis = isInstanceMethod && local == 0 && type.getInternalName().equals(state.owner());
    return isThis ? THIS : newValue(type);
  }

  @Override
  public BasicValue copyOperation(AbstractInsnNode instruction, BasicValue value) {
    boolean gainsAlias = instruction.getOpcode() != Opcodes.DUP && value.equals(FRESH);
    return gainsAlias ? BasicValue.REFERENCE_VALUE : value;
  }

  @Override
  public BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field && state.has(field) && isArray(field)) {
      return named(ARRAY + field.name);
    }
    if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) {
      return FRESH;
    }
    return opcode == Opcodes.CHECKCAST ? value : super.unaryOperation(instruction, value);
  }

  @Override
  public BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> values)
      throws AnalyzerException {
    return instruction instanceof MethodInsnNode call && ArrayCalls.makesCopy(call)
        ? FRESH
        : super.naryOperation(instruction, values);
  }

  @Override
  public BasicValue merge(BasicValue one, BasicValue other) {
    boolean mixes = !one.equals(other) && (arrayOf(one) != null || arrayOf(other) != null);
    return mixes ? MIXED : super.merge(one, other);
  }

  static boolean isArray(FieldInsnNode field) {
    return field.desc.startsWith("[");
  }
}
