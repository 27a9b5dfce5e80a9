package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a monitor for counted threads does besides guards and reactions.
 *
 * @param audiences for some wake-ups, the only threads that each mover can free, by its number
 * @param waitsFor for an operation's way in, the routines whose threads it may have to wait for
 * @param notes what each event writes to the auxiliary variable, before its reaction is evaluated
 */
public record Arbitration(
    List<Priority> priorities,
    Map<Event, Map<Location, List<Set<Integer>>>> audiences,
    Map<Location, Set<String>> waitsFor,
    Map<Event, List<Note>> notes) {

  public static final Arbitration NONE = new Arbitration(List.of(), Map.of(), Map.of(), Map.of());

  /**
   * An assignment to an element of the auxiliary variable. Its terms speak of the state after the
   * move.
   */
  public record Note(Expr when, Expr index, Expr value) {}

  /**
   * Threads at one step.
   *
   * @param thread one of them, or {@link Formula.Movers#EVERY}
   */
  public record Contender(Location step, int thread) {}

  /**
   * A step that must not starve. Its threads take a ticket when they reach it. A rival is held
   * while any of them has an older ticket, and a rival that takes no ticket counts as the newest.
   */
  public record Priority(Contender waiter, List<Contender> rivals) {}
}
