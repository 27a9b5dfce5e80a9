package dev.synth.processor.write.marking;

import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;

/**
 * The points where the stack is empty. Most lie between statements, and this knows the ones that
 * javac makes within an expression: at branches, around temporaries, and after dropped qualifiers.
 */
final class Cuts {
  private final Listing code;

  Cuts(Listing code) {
    this.code = code;
  }

  /** Whether there is one just before this instruction. A result may wait out a monitorexit. */
  boolean isAt(int index) {
    return index >= code.size()
        || code.at(index).depth() == 0
        || code.at(index - 1).opcode() == Opcodes.MONITOREXIT;
  }

  /**
   * Whether a node's code could go on past the cut that ends this stretch.
   *
   * @param lacksAnchors whether some of the node's anchors are still to come
   */
  boolean mayContinue(Node node, Stretch stretch, boolean lacksAnchors) {
    Instruction last = code.at(stretch.last());
    if (stretch.end() == code.size()) {
      return false;
    } else if (!last.jumps().isEmpty() || last.isThrow()) {
      return true;
    } else if (Emission.hidesArms(node.action()) && mayBeInArms(node, stretch, lacksAnchors)) {
      return true;
    } else if (last.opcode() == Opcodes.POP) {
      return dropsQualifier(node, stretch, lacksAnchors);
    } else if (last.opcode() == Opcodes.IINC) {
      return yieldsIncrement(node, stretch, lacksAnchors);
    } else if (last.isStore() && keepsOperand(node, stretch, lacksAnchors)) {
      return true;
    }
    return isBranchedWithin(node, stretch)
        || (hasPart(node, Cuts::mayUnbox) && readsSoon(stretch.end(), storesIn(stretch)));
  }

  /** Whether the code after a statement reads what only a temporary of that statement can be. */
  boolean leavesTemporary(Stretch stretch) {
    return readsSoon(stretch.end(), storesIn(stretch.withoutLast())) && !isBranched(stretch);
  }

  /** Whether the stretch ends as the set-up of an enhanced for loop does. */
  boolean startsIteration(Stretch stretch) {
    int length = stretch.end() - stretch.start();
    return (length > 2 && code.at(stretch.last() - 1).name().equals("iterator"))
        || (length > 6 && code.at(stretch.last() - 3).opcode() == Opcodes.ARRAYLENGTH);
  }

  /** An expression has not ended while its switch has ways out, but a statement's last arm may. */
  private boolean mayBeInArms(Node node, Stretch stretch, boolean lacksAnchors) {
    return lacksAnchors || stretch.exits(code).size() > 1 || !endsWithValue(node, stretch);
  }

  private boolean endsWithValue(Node node, Stretch stretch) {
    return node.origin() != Origin.LOOSE
        && stretch.has(code, one -> one.isGoto() && one.depth() > 0);
  }

  /** An increment whose value is used comes before the load of that value. */
  private boolean yieldsIncrement(Node node, Stretch stretch, boolean lacksAnchors) {
    Instruction next = code.at(stretch.end());
    boolean isWholeStatement =
        node.action() instanceof Action.Evaluate statement
            && Emission.assignedLocal(statement.term()) != null
            && !lacksAnchors;
    return !isWholeStatement && next.isLoad() && next.slot() == code.at(stretch.last()).slot();
  }

  /** Whether the store sets a temporary for a loop, a switch on strings or a pattern. */
  private boolean keepsOperand(Node node, Stretch stretch, boolean lacksAnchors) {
    if (node.origin() == Origin.FOREACH_START && !startsIteration(stretch)) {
      return true;
    }
    Instruction next = code.at(stretch.end());
    boolean testsIt =
        next.isLoad()
            && next.slot() == code.at(stretch.last()).slot()
            && code.at(stretch.end() + 1).opcode() == Opcodes.INSTANCEOF;
    return testsIt || (lacksAnchors && hasPart(node, part -> part.name().equals("hashCode")));
  }

  /** Pattern bindings, and the cases of a switch on strings, are stores under a branch. */
  private boolean isBranchedWithin(Node node, Stretch stretch) {
    if (stretch.exits(code).size() < 2) {
      return false;
    }
    return code.at(stretch.last()).isStore()
        && (stretch.has(code, one -> one.opcode() == Opcodes.INSTANCEOF)
            || hasPart(node, part -> part.name().equals("hashCode")));
  }

  /** The object before a static member or a constant is evaluated and dropped. */
  private boolean dropsQualifier(Node node, Stretch stretch, boolean lacksAnchors) {
    for (int i = stretch.end(); lacksAnchors && i < code.size(); i++) {
      int opcode = code.at(i).opcode();
      if (opcode == Opcodes.GETSTATIC
          || opcode == Opcodes.PUTSTATIC
          || opcode == Opcodes.INVOKESTATIC) {
        return !endsBoxedIncrement(stretch);
      } else if (isAt(i + 1) && code.at(i).jumps().isEmpty() && opcode != Opcodes.POP) {
        break;
      }
    }
    // What is left is a constant, whose name the code does not have.
    return code.at(stretch.end()).isConstant()
        && hasPart(node, Cuts::isQualifiedField)
        && !endsBoxedIncrement(stretch);
  }

  /** Whether the stretch ends by dropping the old value that {@code boxed++} has kept. */
  private boolean endsBoxedIncrement(Stretch stretch) {
    int pop = stretch.last();
    if (pop < 4 || !code.at(pop - 1).isLoad() || !code.at(pop - 3).name().equals("valueOf")) {
      return false;
    }
    int start = pop - 2;
    while (start > 0 && !isAt(start)) {
      start--;
    }
    return start > 0
        && code.at(start - 1).isStore()
        && code.at(start - 1).slot() == code.at(pop - 1).slot();
  }

  /** The slots that the stretch may have set as temporaries. */
  private List<Integer> storesIn(Stretch stretch) {
    return stretch
        .indices()
        .filter(i -> code.at(i).isStore() && code.at(i).depth() == 1)
        .filter(i -> code.at(i).opcode() != Opcodes.IINC)
        // What has just been boxed is the new value of the user's own variable.
        .filter(i -> !code.at(i - 1).name().equals("valueOf"))
        .mapToObj(i -> code.at(i).slot())
        .toList();
  }

  /** Whether one of the slots is read by the code from here on that only computes and stores. */
  private boolean readsSoon(int from, List<Integer> slots) {
    List<Integer> live = new ArrayList<>(slots);
    for (int i = from; i < code.size() && !live.isEmpty(); i++) {
      Instruction next = code.at(i);
      if (next.isLoad() && live.contains(next.slot())) {
        return true;
      } else if (next.isStore()) {
        live.removeIf(slot -> slot == next.slot());
      } else if (next.isGoto() ? next.depth() == 0 : isAt(i + 1) && !next.isBranch()) {
        break;
      } else if (!next.fallsThrough() && !next.isGoto()) {
        break;
      }
    }
    return false;
  }

  private boolean isBranched(Stretch stretch) {
    return stretch.has(code, one -> !one.jumps().isEmpty());
  }

  /** Arithmetic on a box is an access with no name and two operands. */
  private static boolean mayUnbox(Term.Opaque part) {
    return part.effect() == Term.Opaque.Effect.ACCESS
        && part.name().isEmpty()
        && part.operands().size() == 2;
  }

  private static boolean isQualifiedField(Term.Opaque part) {
    return !part.name().isEmpty() && part.effect() != Term.Opaque.Effect.CALL;
  }

  private static boolean hasPart(Node node, Predicate<Term.Opaque> test) {
    return Terms.within(node.action())
        .anyMatch(part -> part instanceof Term.Opaque opaque && test.test(opaque));
  }
}
