package dev.synth.processor.census;

import dev.synth.processor.logic.Expr;
import java.util.List;

/**
 * The certificate that goes with guards for counted threads.
 *
 * @param invariants the specs' own, and those that keep threads from getting stuck
 * @param accounts further invariants, which may speak of the census's sums and first values
 */
public record Proof(Census census, List<Expr> invariants, List<Expr> accounts, List<Drain> drains) {
  /**
   * Why a step does not starve.
   *
   * @param stages once they are empty, its guard is true
   * @param rivals the steps into them that give way to it
   */
  public record Drain(Gateway waiter, List<Stage> stages, List<Gateway> rivals) {}
}
