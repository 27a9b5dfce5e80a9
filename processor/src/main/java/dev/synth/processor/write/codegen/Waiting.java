package dev.synth.processor.write.codegen;

import com.palantir.javapoet.FieldSpec;
import dev.synth.internal.Lines;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.Arbitration.Contender;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Where threads can wait, in which lines, and who wakes them. */
final class Waiting {

  private final Members members;
  private final Program program;
  private final Arbitration arbitration;
  private final Map<Location, WaitSet> waitSets = new LinkedHashMap<>();
  private final Set<Location> personal = new HashSet<>();
  private final Map<Location, Integer> firstLines = new LinkedHashMap<>();
  private final Map<Location, Integer> firstContenders = new LinkedHashMap<>();
  private final List<Set<Integer>> yieldsTo = new ArrayList<>();
  private final List<String> awaited;
  private int lineCount;

  Waiting(Members members) {
    this.members = members;
    program = members.regions.program();
    arbitration = members.regions.arbitration().orElse(Arbitration.NONE);
    awaited = arbitration.waitsFor().values().stream().flatMap(Set::stream).distinct().toList();
    numberLines();
    Set<Location> apart = new HashSet<>();
    arbitration.audiences().values().forEach(audiences -> apart.addAll(audiences.keySet()));
    for (Routine routine : program.routines()) {
      for (int index : routine.indicesOf(Instruction.Step.class)) {
        Location step = new Location(routine.key(), index);
        if (!Exprs.isTrue(members.regions.guard(step).condition())
            || routine.step(index).asks() != null
            || firstContenders.containsKey(step)) {
          String name = Names.join(routine.method().name(), routine.step(index).name());
          waitSets.put(step, new WaitSet(name, apart.contains(step) ? routine.threads() : 0));
        }
      }
    }
  }

  private void numberLines() {
    for (Arbitration.Priority priority : arbitration.priorities()) {
      Stream.concat(Stream.of(priority.waiter()), priority.rivals().stream())
          .filter(contender -> contender.thread() != Formula.Movers.EVERY)
          .forEach(contender -> personal.add(contender.step()));
      for (Contender rival : priority.rivals()) {
        if (firstContenders.putIfAbsent(rival.step(), yieldsTo.size()) == null) {
          IntStream.range(0, width(rival.step())).forEach(thread -> yieldsTo.add(new TreeSet<>()));
        }
      }
    }
    for (Arbitration.Priority priority : arbitration.priorities()) {
      Location step = priority.waiter().step();
      boolean needsTicket = !priority.rivals().isEmpty() || firstContenders.containsKey(step);
      if (needsTicket && firstLines.putIfAbsent(step, lineCount) == null) {
        lineCount += width(step);
      }
      for (Contender rival : priority.rivals()) {
        yieldsTo.get(number(firstContenders, rival)).add(number(firstLines, priority.waiter()));
      }
    }
  }

  private int width(Location step) {
    return personal.contains(step) ? program.routine(step.routine()).threads() : 1;
  }

  private static int number(Map<Location, Integer> firsts, Contender contender) {
    return Objects.requireNonNull(firsts.get(contender.step())) + Math.max(contender.thread(), 0);
  }

  /** The steps at which a thread can be held. */
  Map<Location, WaitSet> waitSets() {
    return waitSets;
  }

  /** The cell that holds the lines. */
  String lines() {
    return members.declare(
        FieldSpec.builder(Lines.class, members.names.of("lines", "lines"), Modifier.FINAL)
            .initializer(
                "new $T($L, $N)", Lines.class, lineCount, members.rows("yieldsTo", yieldsTo)));
  }

  /** Java for the line that a thread joins at a step, if it joins one. */
  Optional<String> line(Location step) {
    return own(firstLines, step);
  }

  /** Java for a thread's number as a contender, if it gives way to any line at a step. */
  Optional<String> contender(Location step) {
    return own(firstContenders, step);
  }

  private Optional<String> own(Map<Location, Integer> firsts, Location step) {
    return Optional.ofNullable(firsts.get(step))
        .map(
            first ->
                !personal.contains(step)
                    ? String.valueOf(first)
                    : first == 0 ? "me" : first + " + me");
  }

  List<Wake> wakes(Event event, Set<Location> steps) {
    Map<Location, List<Set<Integer>>> audiences =
        arbitration.audiences().getOrDefault(event, Map.of());
    return steps.stream()
        .map(
            step ->
                new Wake(
                    step,
                    audiences.containsKey(step)
                        ? members.rows("audience", audiences.get(step))
                        : null,
                    false))
        .toList();
  }

  /** Wakes those whose {@code @When} is not modelled, which any atomic code could make true. */
  List<Wake> askers() {
    return waitSets.keySet().stream()
        .filter(step -> program.routine(step.routine()).step(step.index()).asks() != null)
        .map(Wake::all)
        .toList();
  }

  /** Whether its threads give way each in their own manner. */
  boolean isPersonal(Location step) {
    return personal.contains(step);
  }

  /** Whether only the longest waiter can take a step. */
  boolean isInOrder(Location step) {
    Integer contender = firstContenders.get(step);
    Integer line = firstLines.get(step);
    return !isPersonal(step)
        && contender != null
        && line != null
        && yieldsTo.get(contender).contains(line);
  }

  boolean isEntrance(Location step) {
    return arbitration.waitsFor().containsKey(step);
  }

  /** The bits of the methods that a caller at a step may have to wait for. */
  long awaitedAt(Location step) {
    return arbitration.waitsFor().getOrDefault(step, Set.of()).stream()
        .mapToLong(this::bit)
        .reduce(0, (a, b) -> a | b);
  }

  /** A method's bit for {@link Calls}, or 0 if nobody waits for it. */
  long bit(String routine) {
    int index = awaited.indexOf(routine);
    return index < 0 ? 0 : 1L << Math.min(index, Long.SIZE - 1);
  }
}
