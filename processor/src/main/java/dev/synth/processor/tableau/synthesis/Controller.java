package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.program.StateSpace;
import java.util.List;

/**
 * What synthesis yields: every state that the synchronized program can be in, with faults, and what
 * is allowed there. The auxiliary variable starts at 0.
 *
 * @param memorySize how many values the auxiliary variable has; 1 if it is not needed
 */
public record Controller(StateSpace space, int memorySize, List<State> states) {
  /** The successor of a move that is held, or that breaks the monitor, or that is not allowed. */
  public static final int NONE = Choice.INCONSISTENT;

  /** A program state with a value of the auxiliary variable. */
  public static final class State {
    private final int state;
    private final int memory;
    private final long moving;
    private final Shape shape;
    private final int[] successors;

    State(int state, int memory, long moving, Shape shape, int[] successors) {
      this.state = state;
      this.memory = memory;
      this.moving = moving;
      this.shape = shape;
      this.successors = successors;
    }

    public int programState() {
      return state;
    }

    public int memory() {
      return memory;
    }

    /** Whether the guard of a waiting thread is true. */
    public boolean allows(int thread) {
      return Shape.has(moving, thread);
    }

    /** Whether a move can come about here. Moves are numbered as {@link StateSpace#moves} lists. */
    public boolean canHappen(int move) {
      return shape.canHappen(move, moving);
    }

    /** The index of the state after a move, or {@link #NONE}. */
    public int successor(int move) {
      return successors[move];
    }
  }
}
