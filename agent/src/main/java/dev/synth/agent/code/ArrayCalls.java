package dev.synth.agent.code;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** The JDK's methods that use an array and keep no reference to it. */
final class ArrayCalls {
  private static final String ARRAYS = "java/util/Arrays";
  private static final Set<String> COPIERS = Set.of("copyOf", "copyOfRange");
  private static final Set<String> READERS =
      Set.of(
          "toString",
          "deepToString",
          "hashCode",
          "deepHashCode",
          "equals",
          "deepEquals",
          "compare",
          "mismatch",
          "binarySearch");
  private static final Set<String> WRITERS = Set.of("fill", "setAll", "sort");

  private ArrayCalls() {}

  static boolean makesCopy(MethodInsnNode call) {
    return (call.owner.startsWith("[") && call.name.equals("clone"))
        || (call.owner.equals(ARRAYS) && COPIERS.contains(call.name));
  }

  /** What the call does with the array at this place among its operands; null if unknown. */
  static Access.@Nullable Kind use(MethodInsnNode call, int operand) {
    if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      return operand == 0 ? Access.Kind.COPY : Access.Kind.FILL;
    }
    boolean isUtility = call.owner.equals(ARRAYS);
    if (makesCopy(call) || (isUtility && READERS.contains(call.name))) {
      return Access.Kind.COPY;
    }
    return isUtility && operand == 0 && WRITERS.contains(call.name) ? Access.Kind.FILL : null;
  }
}
