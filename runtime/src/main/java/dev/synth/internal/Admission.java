package dev.synth.internal;

/** What a monitor has decided about a thread that stands before a step. */
public enum Admission {
  GO,
  /** Wait for a signal or an interrupt. */
  WAIT,
  /** Wait for a signal: an interrupt, pending or to come, cannot end this wait. */
  WAIT_UNINTERRUPTIBLY,
  BROKEN,
  INTERRUPTED,
  TIMED_OUT,
  /** The thread would wait for a call that it is itself in the middle of. */
  REENTRANT,
  /** Its {@code @When} threw. */
  FAILED,
  /** There was no memory for a wait. */
  OUT_OF_MEMORY;

  public boolean isWait() {
    return this == WAIT || this == WAIT_UNINTERRUPTIBLY;
  }
}
