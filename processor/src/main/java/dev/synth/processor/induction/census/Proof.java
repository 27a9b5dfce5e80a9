package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The certificate that goes with guards for counted threads. Its maps go by the identity of a
 * spec's term.
 *
 * @param invariants the specs' own, and those that keep threads from getting stuck
 * @param accounts further invariants, which may speak of the census's sums and first values
 * @param settling stages whose threads cannot go round, and move on while they can before a route
 *     starts
 * @param rescues for each step of a stage that can be held, how others can make its guard true
 * @param standstills instead of those, if all loops can end: for each such stage, the groups that
 *     cannot all be at rest while a thread waits there
 * @param recoveries for the p of each {@code EF p}, how it can come about
 * @param passages why no thread stays in a stage for ever
 * @param descents for the p of each {@code AF p} that depends on data, why it comes about
 */
public record Proof(
    Census census,
    List<Expr> invariants,
    List<Expr> accounts,
    List<Drain> drains,
    List<Stage> settling,
    List<Knot<Map<Gateway, List<Leg>>>> rescues,
    List<Knot<Set<Group>>> standstills,
    Map<Expr, List<Leg>> recoveries,
    List<Knot<Descent>> passages,
    Map<Expr, List<Descent>> descents) {

  /**
   * Reasons for a claim about each of some stages, which may rely on the knots before this one. If
   * there are several they form a cycle of waiting, and each may rely on the next as well. Then
   * they are all stuck if one is, which the invariants must rule out.
   */
  public record Knot<R>(List<Stage> stages, List<R> reasons) {}

  /**
   * Part of a route to a goal, which may also be skipped. A route lists its last leg first.
   *
   * @param stages a thread moves on from each in turn; several only if it is repeated
   */
  public record Leg(List<Stage> stages, Pace pace) {}

  /** How the threads of a leg move. */
  public enum Pace {
    /** One does, at once. */
    ONCE,
    /** Any number do. */
    REPEATED,
    /** One does at some time, because nobody is stuck there. */
    SOMETIME
  }

  /**
   * Why a step does not starve.
   *
   * @param stages once they are empty, its guard is true
   * @param rivals the steps into them that give way to it
   * @param isPersonal false if its threads may overtake each other for ever
   */
  public record Drain(
      Gateway waiter, List<Stage> stages, List<Gateway> rivals, boolean isPersonal) {}

  /**
   * Why every fair run gets to a goal, seen through a few cells.
   *
   * @param helpful nearest the goal first, the stages whose next move is bound to come and to bring
   *     it nearer
   */
  public record Descent(Set<Expr> cells, List<Stage> helpful) {}
}
