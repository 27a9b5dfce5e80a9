package dev.synth.processor.tableau.synthesis;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a strategy does at one node.
 *
 * @param moving the threads that are not held
 * @param onward the moves after which the strategy's goal is still being pursued along a path
 */
record Decision(Choice choice, long moving, BitSet onward) {
  private static final BitSet NO_MOVES = new BitSet();

  Decision(Choice choice, long moving) {
    this(choice, moving, NO_MOVES);
  }

  /** Whether this holds fewer threads than another, which may be missing. */
  boolean beats(@Nullable Decision other) {
    return other == null || Long.bitCount(moving) > Long.bitCount(other.moving);
  }
}
