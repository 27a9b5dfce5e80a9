package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/** Which stretches of a method's code could be that of a node, judged by the two alone. */
final class Shapes {
  private final Listing code;
  private final Glue glue;
  private final Anchors anchors;
  private final Cuts cuts;
  private final Set<String> allLandmarks;

  Shapes(Listing code, Glue glue, Anchors anchors) {
    this.code = code;
    this.glue = glue;
    this.anchors = anchors;
    cuts = new Cuts(code);
    allLandmarks = code.instructions().stream().map(Anchors::landmark).collect(Collectors.toSet());
  }

  /** The candidates that start at this instruction, shortest first. */
  List<Stretch> candidates(Node node, int start) {
    List<Stretch> candidates = new ArrayList<>();
    List<String> accesses = anchors.accesses(node.action());
    List<String> landmarks = anchors.landmarks(node.action());
    // Constants are inlined, and some members are reached through accessors with other names.
    landmarks.retainAll(allLandmarks);
    for (int last = start; last < code.size(); last++) {
      if (!anchors.accesses(code.at(last)).stream().allMatch(accesses::remove)) {
        break;
      }
      landmarks.remove(Anchors.landmark(code.at(last)));
      Stretch stretch = new Stretch(start, last + 1);
      boolean hasAll = accesses.isEmpty() && landmarks.isEmpty();
      if (hasAll && endsLike(node, stretch) && isEnteredOnlyAtStart(stretch)) {
        candidates.add(stretch);
      }
      if (code.at(last).isReturn()
          || (cuts.isAt(last + 1) && !cuts.mayContinue(node, stretch, !hasAll))) {
        break;
      }
    }
    return candidates;
  }

  private boolean endsLike(Node node, Stretch stretch) {
    Instruction first = code.at(stretch.start());
    Instruction last = code.at(stretch.last());
    int length = stretch.end() - stretch.start();
    return switch (node.origin()) {
      case NO_CODE, JUMP, LATCH -> length == 1 && last.isGoto();
      case CATCH -> length == 1 && last.isStore() && last.depth() == 1;
      case RETURN -> last.isReturn() && length == (first.isLoad() ? 2 : 1);
      case THROW, RETHROW -> last.isThrow() && stretch.exits(code).isEmpty();
      case CONDITION, FOREACH_TEST, RESOURCE_NULL_CHECK -> endsTest(node, stretch);
      case RESULT -> endsResult(stretch);
      // A switch on strings with no cases only checks its selector for null.
      case SELECTOR, STRING_SELECTOR -> last.isSwitch() || last.opcode() == Opcodes.POP;
      case ASSERT -> first.name().equals("$assertionsDisabled") && endsCompound(stretch);
      case LOOSE -> endsCompound(stretch);
      case MONITOR_ENTER -> last.opcode() == Opcodes.MONITORENTER;
      case MONITOR_EXIT -> length == 2 && last.opcode() == Opcodes.MONITOREXIT;
      case FOREACH_START -> endsStatement(stretch) && cuts.startsIteration(stretch);
      case DECLARATION, CONSTANT_DECLARATION, FOREACH_ELEMENT, FOREACH_STEP ->
          endsStatement(stretch) && last.isStore() && !cuts.leavesTemporary(stretch);
      case STATEMENT, RESOURCE_CLOSE, SUPPRESS ->
          endsStatement(stretch)
              && !cuts.leavesTemporary(stretch)
              && (last.isStore() || Terms.of(node.action()).map(Emission::assignedLocal).isEmpty());
    };
  }

  /** Whether all ways out of a statement with branches of its own lead to the same place. */
  private boolean endsCompound(Stretch stretch) {
    Instruction last = code.at(stretch.last());
    return isBoundary(stretch)
        && (!last.isGoto() || stretch.continuesAt(last.jumps().get(0)))
        && stretch.exits(code).stream().map(exit -> glue.follow(exit.to())).distinct().count() == 1;
  }

  private boolean isBoundary(Stretch stretch) {
    return cuts.isAt(stretch.end()) || !code.at(stretch.last()).fallsThrough();
  }

  private boolean endsTest(Node node, Stretch stretch) {
    Instruction last = code.at(stretch.last());
    boolean binds =
        last.isStore()
            && stretch.has(code, one -> one.opcode() == Opcodes.INSTANCEOF)
            && (code.at(stretch.last() - 1).isLoad()
                || code.at(stretch.last() - 1).opcode() == Opcodes.CHECKCAST);
    // A constant arm of a switch is only a goto, so the code may end with whatever came before it.
    boolean endsInArm =
        !last.isGoto()
            && stretch.has(code, Instruction::isSwitch)
            && (!last.fallsThrough() || Emission.hidesArms(node.action()));
    return (last.isBranch() || binds || endsInArm)
        && isBoundary(stretch)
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

  private boolean endsStatement(Stretch stretch) {
    return cuts.isAt(stretch.end())
        && code.at(stretch.last()).fallsThrough()
        && stretch.exits(code).size() == 1;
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
}
