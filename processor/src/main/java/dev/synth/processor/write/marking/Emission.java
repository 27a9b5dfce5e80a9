package dev.synth.processor.write.marking;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What the form of a term says about the code that javac emits for it. */
final class Emission {
  private Emission() {}

  /** The local that a term assigns as its last act, if it does. */
  static @Nullable Variable assignedLocal(Term term) {
    return term instanceof Term.Assign assign
            && assign.target() instanceof Term.Use use
            && !use.variable().isShared()
        ? use.variable()
        : null;
  }

  static int storeOpcode(Variable local) {
    if (local.type() instanceof Type.Enumeration) {
      return Opcodes.ASTORE;
    }
    return local.type() == Type.LONG ? Opcodes.LSTORE : Opcodes.ISTORE;
  }

  static boolean shortCircuits(Term.Binary binary) {
    return binary.operator() == Operator.AND || binary.operator() == Operator.OR;
  }

  /** Whether the code of a condition surely ends with a conditional jump of its own. */
  static boolean endsInBranch(Term condition) {
    if (condition instanceof Term.Not not) {
      return endsInBranch(not.operand());
    }
    if (condition instanceof Term.Binary binary && shortCircuits(binary)) {
      return endsInBranch(binary.right());
    }
    return !(condition instanceof Term.Literal
        || condition instanceof Term.Conditional
        || condition instanceof Term.Select);
  }

  /** Whether the action has a switch in it that may hold statements which no node shows. */
  static boolean hidesArms(Action action) {
    return Terms.within(action)
        .anyMatch(part -> part instanceof Term.Opaque it && it.name().equals(Terms.HIDDEN_ARMS));
  }
}
