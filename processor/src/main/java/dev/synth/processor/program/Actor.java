package dev.synth.processor.program;

/** One thread of a routine. */
public record Actor(Routine routine, int index) {
  /** As a spec names it. */
  public String name() {
    return routine.method().name() + (routine.threads() == 1 ? "" : "[" + index + "]");
  }
}
