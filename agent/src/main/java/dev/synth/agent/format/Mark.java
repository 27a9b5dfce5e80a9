package dev.synth.agent.format;

import dev.synth.internal.Marks;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * One instruction that stands for woven code.
 *
 * @param operands the descriptors of the values that it takes from the stack, joined
 * @param constants what its kind needs: mostly names of the monitor's methods
 */
public record Mark(Kind kind, String operands, List<String> constants) {
  /** The descriptor of what a {@code bind} mark leaves on the stack. */
  public static final String SUPPLIER = "Ljava/util/function/BooleanSupplier;";

  private static final Handle BOOTSTRAP =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(Marks.class),
          "mark",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
              + "[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;",
          false);

  /** What a mark stands for. Its name, in lower case, is stored in class files. */
  public enum Kind {
    /** A constructor has set the last shared field. */
    CREATE(0),
    /** A stepped method starts. Constants: the hook, and the hook for an escaping exception. */
    ARRIVE(2),
    /** Every hook of the method that takes the caller returns the next one. */
    OPERATION(0),
    /** A step starts that no exception ends. Constants: the hook, and the hook that ends it. */
    ATOMIC(2),
    /** Yields a supplier that calls a condition on its operands. Constants: that method's name. */
    BIND(1),
    /** The method is a condition, which the monitor calls under its locks. */
    CONDITION(0),
    /** Constants: the hook. */
    POINT(1),
    /** A step starts. Constants: the hook, and the hook that ends it. */
    BEGIN(2),
    /** A step ends. Constants: the hook. */
    END(1),
    /** A handler starts, which ends any step that the exception came from. Constants: the hook. */
    LAND(1),
    /** A stepped method has called its last hook. */
    FINISHED(0),
    /** A read from outside starts. Constants: the hook, and the hook that ends it. */
    READ(2),
    /** A read from outside ends. Constants: the hook. */
    RELEASE(1),
    /** The rest of the call is one read. Constants: the hooks that start and end it. */
    LOCKED(2),
    /** The method runs within its caller's step or read. */
    HELPER(0),
    /** A helper that other classes can see. Constants: the hooks to admit and to permit a call. */
    RESTRICTED(2),
    /** No subclass may override the method. */
    MODELLED(0),
    /** Checks its operand. Constants: a local's name, its least value and its greatest. */
    RANGE(3);

    private final int constants;

    Kind(int constants) {
      this.constants = constants;
    }

    private String result() {
      return this == BIND ? SUPPLIER : "V";
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Mark {
    if (constants.size() != kind.constants) {
      throw new UnweavableException("a '" + kind + "' mark has the constants " + constants);
    }
  }

  /** The mark that this instruction is, if any. */
  public static @Nullable Mark read(AbstractInsnNode instruction) {
    if (!(instruction instanceof InvokeDynamicInsnNode call)
        || !call.bsm.getOwner().equals(BOOTSTRAP.getOwner())) {
      return null;
    }
    String[] constants = new String[call.bsmArgs.length];
    for (int i = 0; i < constants.length; i++) {
      constants[i] = call.bsmArgs[i].toString();
    }
    for (Kind kind : Kind.values()) {
      if (kind.toString().equals(call.name) && call.desc.endsWith(")" + kind.result())) {
        return new Mark(kind, call.desc.substring(1, call.desc.indexOf(')')), List.of(constants));
      }
    }
    throw new UnweavableException("it has the unknown mark " + call.name + call.desc);
  }

  public AbstractInsnNode toInstruction() {
    return new InvokeDynamicInsnNode(kind.toString(), descriptor(), BOOTSTRAP, constants.toArray());
  }

  private String descriptor() {
    return "(" + operands + ")" + kind.result();
  }

  /** The monitor's method that is called here. */
  public String hook() {
    return constants.get(0);
  }

  /** The name and descriptor of the condition that a {@code bind} mark stands for. */
  public String condition() {
    return constants.get(0) + "(" + operands + ")Z";
  }

  /** The monitor's method that is called elsewhere on this mark's behalf. */
  public String partner() {
    return constants.get(1);
  }
}
