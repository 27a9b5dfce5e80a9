package dev.synth.processor.write.marking;

import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;

/**
 * The instructions between nodes that belong to none: chiefly gotos, and a dropped {@code this}.
 */
final class Glue {
  private static final String MATCH_FAILURE = "java/lang/MatchException";

  private final Listing code;
  private final BitSet glue = new BitSet();

  Glue(Listing code) {
    this.code = code;
    for (int i = 0; i < code.size(); i++) {
      if (code.at(i).isGoto() && follow(i) != i) {
        glue.set(i);
      } else if (afterDroppedThis(i) > i) {
        glue.set(i, afterDroppedThis(i));
      } else if (wrapsPatternFailure(i)) {
        do {
          glue.set(i);
        } while (!code.at(i++).isThrow());
        i--;
      }
    }
  }

  boolean contains(int index) {
    return glue.get(index);
  }

  /** The first instruction from here on, in the order of the code, that is not glue. */
  int skip(int index) {
    return glue.nextClearBit(index);
  }

  /**
   * Where control ends up from here. An endless loop with no code in it is all gotos, and the last
   * of those stands for it.
   */
  int follow(int index) {
    List<Integer> passed = new ArrayList<>();
    int at = afterDroppedThis(index);
    while (code.at(at).isGoto()) {
      if (passed.contains(at)) {
        return Collections.max(passed.subList(passed.indexOf(at), passed.size()));
      }
      passed.add(at);
      at = afterDroppedThis(code.at(at).jumps().get(0));
    }
    return at;
  }

  /**
   * Skips what is left of {@code this.CONSTANT}: javac loads the object, may check it, and drops
   * it.
   */
  private int afterDroppedThis(int index) {
    Instruction load = code.at(index);
    if (load.opcode() != Opcodes.ALOAD || load.slot() != 0 || load.depth() != 0) {
      return index;
    }
    int drop = code.at(index + 1).name().equals("requireNonNull") ? index + 2 : index + 1;
    return code.at(drop).opcode() == Opcodes.POP ? afterDroppedThis(drop + 1) : index;
  }

  /** Whether this starts the handler that javac puts around the accessors of a record pattern. */
  private boolean wrapsPatternFailure(int index) {
    Instruction first = code.at(index);
    return first.isStore()
        && index > 0
        && !code.at(index - 1).fallsThrough()
        && index + 4 < code.size()
        && code.at(index + 1).name().equals(MATCH_FAILURE)
        && code.at(index + 4).name().equals("toString");
  }
}
