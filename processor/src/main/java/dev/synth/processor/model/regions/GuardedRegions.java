package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The synchronized program: all that a monitor must do, whatever locks it does it with.
 *
 * @param memory the auxiliary variable, which starts at 0 and may be unused. It has a cell for each
 *     independent part, if the class was solved in parts.
 * @param guards for each step that can be reached
 * @param reactions for each event that can happen
 * @param arbitration present if threads are counted. One that gives up a wait then stays where it
 *     is.
 */
public record GuardedRegions(
    Program program,
    Variable memory,
    Map<Location, Guard> guards,
    Map<Event, Reaction> reactions,
    Optional<Arbitration> arbitration) {

  /** For threads that are listed one by one. */
  public GuardedRegions(
      Program program,
      Variable memory,
      Map<Location, Guard> guards,
      Map<Event, Reaction> reactions) {
    this(program, memory, guards, reactions, Optional.empty());
  }

  /** An auxiliary variable with so many values. */
  public static Variable memory(String name, int values) {
    return new Variable(
        Integer.MIN_VALUE, name, Type.INT, new Domain(0, values - 1L), Variable.SCALAR, null);
  }

  /** A step or a checkpoint, by its routine's key and its index there. */
  public record Location(String routine, int index) {}

  /** The moves of one kind that go by one location. */
  public record Event(Location location, Move.Kind kind) {}

  /**
   * When a waiting thread may go on. Both terms speak of the state in which it waits.
   *
   * @param mayGiveUp whether an interrupt may end the wait, given that the condition is false
   */
  public record Guard(Expr condition, Expr mayGiveUp) {
    public static final Guard OPEN = new Guard(Exprs.TRUE, Exprs.FALSE);
  }

  /**
   * An assignment to the auxiliary variable. Of several, the first whose condition holds is made.
   */
  public record Update(Expr when, Expr value, int cell) {
    public Update(Expr when, Expr value) {
      this(when, value, 0);
    }
  }

  /**
   * What the monitor does at an event. Its terms speak of the state after the move, as the moving
   * thread sees it, except that the auxiliary variable still has its old value; {@link Expr.Old}
   * speaks of the state before.
   *
   * @param origins the positions that the thread can come from
   * @param breaks whether the guarantees can no longer be kept
   * @param wakes the steps at which it can end another thread's wait
   */
  public record Reaction(
      Set<Integer> origins, Expr breaks, List<Update> updates, Set<Location> wakes) {

    public List<Expr> terms() {
      List<Expr> terms = new ArrayList<>(List.of(breaks));
      updates.forEach(update -> terms.addAll(List.of(update.when(), update.value())));
      return terms;
    }
  }

  /** Whether the order of arrival can decide who goes. */
  public boolean hasLines() {
    return arbitration.stream()
        .flatMap(rules -> rules.priorities().stream())
        .anyMatch(priority -> !priority.rivals().isEmpty());
  }

  public List<Arbitration.Note> notes(Event event) {
    return arbitration.map(rules -> rules.notes().get(event)).orElse(List.of());
  }

  public Guard guard(Location step) {
    return guards.getOrDefault(step, Guard.OPEN);
  }

  /** Every term that the monitor evaluates. */
  public List<Expr> terms() {
    List<Expr> terms = new ArrayList<>();
    guards.values().forEach(guard -> terms.addAll(List.of(guard.condition(), guard.mayGiveUp())));
    reactions.values().forEach(reaction -> terms.addAll(reaction.terms()));
    arbitration.stream()
        .flatMap(rules -> rules.notes().values().stream())
        .flatMap(List::stream)
        .forEach(note -> terms.addAll(List.of(note.when(), note.index(), note.value())));
    return terms;
  }
}
