package dev.synth.processor.tableau.check;

import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import dev.synth.processor.model.regions.Verdict;
import dev.synth.processor.tableau.Subject;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Guards to edit by hand. At first they hold nothing, never break, and wake everybody. */
public final class HandMade {
  static final Variable TURN =
      new Variable(-1, "turn", Type.INT, new Domain(0, 1), Variable.SCALAR, null);

  public final Map<Location, Guard> guards = new LinkedHashMap<>();
  final Map<Event, Reaction> reactions = new LinkedHashMap<>();
  private final Subject subject;
  private Variable memory = TURN;

  public HandMade(Subject subject) {
    this.subject = subject;
    for (Routine routine : subject.program().routines()) {
      for (int step : routine.indicesOf(Instruction.Step.class)) {
        guards.put(new Location(routine.key(), step), Guard.OPEN);
      }
    }
    Set<Location> wakes = new LinkedHashSet<>(guards.keySet());
    for (Routine routine : subject.program().routines()) {
      Set<Integer> origins = new LinkedHashSet<>(routine.indicesOf(Instruction.Stop.class));
      for (int index : IntStream.range(0, routine.code().size()).toArray()) {
        for (Move.Kind kind : Move.Kind.values()) {
          reactions.put(
              new Event(new Location(routine.key(), index), kind),
              new Reaction(origins, Exprs.FALSE, List.of(), wakes));
        }
      }
    }
  }

  static HandMade of(String javaSource) {
    return new HandMade(Subject.of(javaSource));
  }

  /** Takes over some guards, and keeps its own for what those never reach. */
  HandMade like(GuardedRegions regions) {
    memory = regions.memory();
    guards.putAll(regions.guards());
    reactions.putAll(regions.reactions());
    return this;
  }

  Expr field(String name) {
    return subject.program().fields().stream()
        .map(SharedField::variable)
        .filter(variable -> variable.name().equals(name))
        .map(Expr.Read::new)
        .findFirst()
        .orElseThrow();
  }

  /** The first step whose source starts with a text. */
  Location step(String text) {
    return guards.keySet().stream()
        .filter(
            step ->
                subject
                    .program()
                    .routine(step.routine())
                    .source(step.index())
                    .text()
                    .startsWith(text))
        .findFirst()
        .orElseThrow();
  }

  Event taking(String text) {
    return new Event(step(text), Move.Kind.TAKE);
  }

  HandMade guard(String text, Expr condition) {
    guards.put(step(text), new Guard(condition, Exprs.FALSE));
    return this;
  }

  public HandMade breaks(Event event, Expr breaks) {
    reactions.computeIfPresent(
        event, (key, old) -> new Reaction(old.origins(), breaks, old.updates(), old.wakes()));
    return this;
  }

  HandMade updates(Event event, Update... updates) {
    reactions.computeIfPresent(
        event,
        (key, old) -> new Reaction(old.origins(), old.breaks(), List.of(updates), old.wakes()));
    return this;
  }

  HandMade withoutWaking(Event event, Location step) {
    reactions.computeIfPresent(
        event,
        (key, old) ->
            new Reaction(old.origins(), old.breaks(), old.updates(), without(old.wakes(), step)));
    return this;
  }

  HandMade withoutOrigin(Event event, int origin) {
    reactions.computeIfPresent(
        event,
        (key, old) ->
            new Reaction(without(old.origins(), origin), old.breaks(), old.updates(), old.wakes()));
    return this;
  }

  /** Leaves only the guards and updates to blame for a failure. */
  HandMade wakingEverybody() {
    Set<Location> all = new LinkedHashSet<>(guards.keySet());
    reactions.replaceAll(
        (key, old) -> new Reaction(old.origins(), old.breaks(), old.updates(), all));
    return this;
  }

  private static <T> Set<T> without(Set<T> set, T element) {
    Set<T> rest = new LinkedHashSet<>(set);
    rest.remove(element);
    return rest;
  }

  Verdict verdict() {
    GuardedRegions regions = new GuardedRegions(subject.program(), memory, guards, reactions);
    return Checker.check(regions, subject.specs(), Subject.budget());
  }

  /** A line for each failure. */
  public String failures() {
    return String.join("\n", verdict().failures());
  }
}
