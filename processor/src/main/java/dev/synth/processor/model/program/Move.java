package dev.synth.processor.model.program;

/**
 * One thread's move from one state of a {@link StateSpace} to another.
 *
 * @param via the step that it takes, reaches or gives up, or the checkpoint that it reaches
 * @param isFault whether it needs an exception or an interrupt that the verdict leaves out
 */
public record Move(int thread, Kind kind, int via, boolean isFault, int target) {
  /** What the monitor is told. */
  public enum Kind {
    /** A silent move, which no guard controls. */
    REACH,
    /** A step that runs to its end. */
    TAKE,
    /** A step that an exception cuts short. */
    ABORT,
    /** An interrupted wait. */
    GIVE_UP
  }

  /** Whether it happens only if the thread's guard is true. */
  public boolean isStep() {
    return kind == Kind.TAKE || kind == Kind.ABORT;
  }
}
