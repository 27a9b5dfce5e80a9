package dev.synth.processor.model.program;

import dev.synth.processor.model.logic.Formula;

/** One thread of a routine. */
public record Actor(Routine routine, int index) {
  public boolean isAmong(Formula.Movers movers) {
    return movers.includes(routine.key(), index);
  }

  /** As a spec names it. */
  public String name() {
    return routine.method().name() + (routine.threads() == 1 ? "" : "[" + index + "]");
  }
}
