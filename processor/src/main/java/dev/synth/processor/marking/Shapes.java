package dev.synth.processor.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.processor.flow.Action;
import dev.synth.processor.flow.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;

/** Which stretches of a method's code could be that of a node, judged by the two alone. */
final class Shapes {
  private final Listing code;
  private final Glue glue;
  private final Anchors anchors;

  Shapes(Listing code, Glue glue, Anchors anchors) {
    this.code = code;
    this.glue = glue;
    this.anchors = anchors;
  }

  /** The candidates that start at this instruction, shortest first. */
  List<Stretch> candidates(Action action, int start) {
    List<Stretch> candidates = new ArrayList<>();
    if (start >= code.size()) {
      return candidates;
    }
    if (Terms.of(action) == null) {
      int end = endOfFixedCode(action, start);
      return end > start ? List.of(new Stretch(start, end)) : candidates;
    }
    List<String> accesses = anchors.accesses(action);
    List<String> landmarks = anchors.landmarks(action);
    for (int last = start; last < code.size() && !code.at(last).isReturn(); last++) {
      if (!anchors.accesses(code.at(last)).stream().allMatch(accesses::remove)) {
        break;
      }
      landmarks.remove(Anchors.landmark(code.at(last)));
      Stretch stretch = new Stretch(start, last + 1);
      if (accesses.isEmpty() && landmarks.isEmpty() && endsLike(action, stretch)) {
        candidates.add(stretch);
      }
      if (isCut(last + 1) && !mayContinue(action, stretch)) {
        break;
      }
    }
    return candidates;
  }

  /** Where the code of a node without a term ends, or -1 if this is not it. */
  private int endOfFixedCode(Action action, int start) {
    Instruction first = code.at(start);
    if (action instanceof Action.Catch) {
      boolean isHandler = start > 0 && !code.at(start - 1).fallsThrough() && first.depth() == 1;
      return isHandler && first.isStore() ? start + 1 : -1;
    }
    if (action instanceof Action.Return) {
      int last = first.isLoad() ? start + 1 : start;
      return code.at(last).isReturn() ? last + 1 : -1;
    }
    return first.isGoto() ? start + 1 : -1;
  }

  /** Whether a statement could end just before this instruction. */
  private boolean isCut(int index) {
    return index >= code.size()
        || code.at(index).depth() == 0
        || code.at(index - 1).opcode() == Opcodes.MONITOREXIT;
  }

  private boolean endsLike(Action action, Stretch stretch) {
    Instruction last = code.at(stretch.last());
    boolean fits;
    if (action instanceof Action.Throw) {
      fits = last.isThrow() && stretch.exits(code).isEmpty();
    } else if (action instanceof Action.Test) {
      fits = endsTest(stretch);
    } else if (action instanceof Action.Result) {
      fits = endsResult(stretch);
    } else if (action instanceof Action.Evaluate evaluate) {
      fits = endsStatement(evaluate.term(), stretch);
    } else {
      // A switch with no case but the default only drops its selector.
      fits = last.isSwitch() || (last.opcode() == Opcodes.POP && isCut(stretch.end()));
    }
    return fits && isEnteredOnlyAtStart(stretch);
  }

  private boolean endsTest(Stretch stretch) {
    Instruction last = code.at(stretch.last());
    boolean isUnusual = has(stretch, Instruction::isSwitch) || testsType(stretch);
    return (last.isBranch() || (isUnusual && !last.isGoto()))
        && (isCut(stretch.end()) || !last.fallsThrough())
        && stretch.exits(code).stream().allMatch(exit -> code.at(exit.to()).depth() == 0);
  }

  /** The value is returned at once, is stored for later, or waits while a monitor is released. */
  private boolean endsResult(Stretch stretch) {
    List<Edge> exits = stretch.exits(code);
    if (exits.isEmpty() || code.at(stretch.last()).isGoto()) {
      return false;
    }
    int next = glue.follow(exits.get(0).to());
    Instruction after = code.at(next);
    boolean waits =
        after.depth() == 1
            && (after.isReturn()
                || (after.isLoad() && code.at(next + 1).opcode() == Opcodes.MONITOREXIT));
    boolean isStored = code.at(stretch.last()).isStore() && after.depth() == 0;
    return (waits || (isStored && exits.size() == 1))
        && exits.stream().allMatch(exit -> glue.follow(exit.to()) == next);
  }

  private boolean endsStatement(Term term, Stretch stretch) {
    Instruction last = code.at(stretch.last());
    return isCut(stretch.end())
        && last.fallsThrough()
        && stretch.exits(code).size() == 1
        && (Terms.assignedLocal(term) == null || last.isStore());
  }

  /** Whether one expression could go on after this stretch, although the stack is empty. */
  private boolean mayContinue(Action action, Stretch stretch) {
    Instruction last = code.at(stretch.last());
    if (!last.jumps().isEmpty() || last.isThrow()) {
      return true;
    }
    boolean isNested = stretch.exits(code).size() > 1;
    if (isNested
        && (has(stretch, Instruction::isSwitch) || (last.isStore() && testsType(stretch)))) {
      return true;
    }
    if (last.opcode() == Opcodes.POP) {
      return !(action instanceof Action.Evaluate && isNested) && qualifiesStatic(stretch.end());
    }
    return last.isStore() && !isPatternBinding(stretch.last()) && feedsNextCode(stretch);
  }

  /** In {@code object.staticMember}, the object is evaluated and dropped. */
  private boolean qualifiesStatic(int from) {
    for (int i = from; i < code.size(); i++) {
      int opcode = code.at(i).opcode();
      if (opcode == Opcodes.GETSTATIC
          || opcode == Opcodes.PUTSTATIC
          || opcode == Opcodes.INVOKESTATIC) {
        return true;
      }
      if (isCut(i + 1) && code.at(i).jumps().isEmpty()) {
        break;
      }
    }
    return code.at(Math.min(from, code.size() - 1)).constant() != null;
  }

  /** Whether the stretch ends by setting what could be a temporary of javac's. */
  private boolean feedsNextCode(Stretch stretch) {
    for (int i = stretch.end(); i < code.size(); i++) {
      Instruction reader = code.at(i);
      if (reader.isLoad() && has(stretch, one -> one.isStore() && one.slot() == reader.slot())) {
        return true;
      }
      if (reader.isSwitch() || (isCut(i + 1) && !reader.isStore())) {
        // A switch expression with a try in it first moves the whole stack to temporaries.
        return reader.isSwitch();
      }
    }
    return false;
  }

  private boolean isPatternBinding(int store) {
    int load =
        store > 0 && code.at(store - 1).opcode() == Opcodes.CHECKCAST ? store - 2 : store - 1;
    return load >= 2
        && code.at(load).isLoad()
        && code.at(load - 1).isBranch()
        && code.at(load - 2).opcode() == Opcodes.INSTANCEOF;
  }

  private boolean isEnteredOnlyAtStart(Stretch stretch) {
    for (int i = 0; i < code.size(); i++) {
      boolean isOutside = i < stretch.start() || i >= stretch.end();
      if (isOutside && code.at(i).jumps().stream().anyMatch(stretch::continuesAt)) {
        return false;
      }
    }
    return true;
  }

  private boolean testsType(Stretch stretch) {
    return has(stretch, instruction -> instruction.opcode() == Opcodes.INSTANCEOF);
  }

  private boolean has(Stretch stretch, Predicate<Instruction> test) {
    return stretch.indices().mapToObj(code::at).anyMatch(test);
  }
}
