package dev.synth.processor.census;

import dev.synth.processor.logic.Expr;
import java.util.List;
import java.util.Map;

/**
 * The certificate that goes with guards for counted threads.
 *
 * @param invariants the specs' own, and those that keep threads from getting stuck
 * @param accounts further invariants, which may speak of the census's sums and first values
 * @param settling stages whose threads cannot go round, and move on while they can before a route
 *     starts
 * @param rescues for each step that can be held, how others can make its guard true
 * @param recoveries for the very term p of each {@code AG EF p}, how it can come about
 */
public record Proof(
    Census census,
    List<Expr> invariants,
    List<Expr> accounts,
    List<Drain> drains,
    List<Stage> settling,
    Map<Gateway, List<Leg>> rescues,
    Map<Expr, List<Leg>> recoveries) {
  /**
   * Part of a route to a goal, which may also be skipped. A route lists its last leg first.
   *
   * @param stages a thread moves on from each in turn; several only if it is repeated
   * @param isRepeated whether that happens any number of times, or just once
   */
  public record Leg(List<Stage> stages, boolean isRepeated) {}

  /**
   * Why a step does not starve.
   *
   * @param stages once they are empty, its guard is true
   * @param rivals the steps into them that give way to it
   */
  public record Drain(Gateway waiter, List<Stage> stages, List<Gateway> rivals) {}
}
