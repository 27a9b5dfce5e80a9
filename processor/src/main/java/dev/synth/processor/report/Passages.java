package dev.synth.processor.report;

import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.report.Remark.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Puts guarded regions into words, for both forms of the report. */
final class Passages {
  private final UserClass owner;
  private final GuardedRegions regions;

  Passages(UserClass owner, GuardedRegions regions) {
    this.owner = owner;
    this.regions = regions;
  }

  List<Passage> all() {
    return regions.program().routines().stream().flatMap(routine -> of(routine).stream()).toList();
  }

  /** The steps that can be reached and the checkpoints that matter, in source order. */
  List<Passage> of(Routine routine) {
    List<Integer> indices = new ArrayList<>(routine.indicesOf(Instruction.Checkpoint.class));
    indices.addAll(routine.indicesOf(Instruction.Step.class));
    return indices.stream()
        .sorted(Comparator.comparingInt(index -> order(routine, index)))
        .map(index -> new Passage(routine, index, remarks(routine, index)))
        .filter(each -> !each.remarks().isEmpty() || regions.guards().containsKey(each.location()))
        .toList();
  }

  String title(Location location) {
    Instruction.Source source =
        regions.program().routine(location.routine()).source(location.index());
    return "line " + source.position().line() + ": " + source.text();
  }

  /** Who runs a routine. */
  static String threads(Routine routine) {
    return routine.isOperation()
        ? "any number of callers"
        : routine.threads() == 1 ? "1 thread" : routine.threads() + " threads";
  }

  /** By source position, with the ways out of the method last. */
  private static int order(Routine routine, int index) {
    Instruction instruction = routine.code().get(index);
    if (instruction instanceof Instruction.Step step) {
      return step.kind() == Instruction.Step.Kind.END ? Integer.MAX_VALUE - index : step.node();
    }
    Instruction.Checkpoint point = (Instruction.Checkpoint) instruction;
    return routine.stop(point.next()) instanceof Instruction.Finished
        ? Integer.MAX_VALUE
        : point.node();
  }

  private List<Remark> remarks(Routine routine, int index) {
    Location location = new Location(routine.key(), index);
    boolean isLanding =
        routine.code().get(index) instanceof Instruction.Checkpoint point && point.isLanding();
    List<Remark> remarks =
        new ArrayList<>(
            reaction(location, Move.Kind.REACH, isLanding ? "" : "on getting here, ", isLanding));
    GuardedRegions.Guard guard = regions.guard(location);
    if (!Exprs.isTrue(guard.condition())) {
      remarks.add(new Remark(Kind.WAIT, "waits until ", Notation.show(guard.condition())));
      if (!Exprs.isFalse(guard.mayGiveUp())) {
        remarks.add(fault("gives up at an interrupt", guard.mayGiveUp()));
      }
    }
    if (routine.code().get(index) instanceof Instruction.Step step && step.asks() != null) {
      String when = Objects.requireNonNull(owner.method(step.asks()).when()).text();
      remarks.add(new Remark(Kind.WAIT, "waits until ", when.strip().replaceAll("\\s+", " ")));
    }
    regions.arbitration().stream()
        .flatMap(rules -> rules.priorities().stream())
        .filter(
            priority -> priority.rivals().stream().anyMatch(rival -> rival.step().equals(location)))
        .map(priority -> priority.waiter().step())
        .distinct()
        .forEach(step -> remarks.add(naming(Kind.ORDER, "gives way to older waiters of ", step)));
    remarks.addAll(reaction(location, Move.Kind.TAKE, "then ", false));
    remarks.addAll(reaction(location, Move.Kind.ABORT, "if it throws, ", true));
    return remarks;
  }

  private List<Remark> reaction(Location location, Move.Kind kind, String when, boolean isFault) {
    GuardedRegions.Reaction reaction = regions.reactions().get(new Event(location, kind));
    List<Remark> remarks = new ArrayList<>();
    if (reaction == null) {
      return remarks;
    }
    Kind memory = isFault ? Kind.FAULT : Kind.MEMORY;
    for (Arbitration.Note note : regions.notes(new Event(location, kind))) {
      Expr cell = new Expr.Element(regions.memory(), note.index());
      remarks.add(new Remark(memory, when + "sets ", assignment(cell, note.value(), note.when())));
    }
    if (!Exprs.isFalse(reaction.breaks())) {
      remarks.add(fault(when + "breaks the monitor", reaction.breaks()));
    }
    String lead = when;
    for (GuardedRegions.Update update : reaction.updates()) {
      Expr cell = Exprs.cells(regions.memory()).get(update.cell());
      remarks.add(
          new Remark(memory, lead + "sets ", assignment(cell, update.value(), update.when())));
      lead = "  or else ";
    }
    for (Location step : reaction.wakes()) {
      remarks.add(naming(isFault ? Kind.FAULT : Kind.WAKE, when + "wakes ", step));
    }
    return remarks;
  }

  private static String assignment(Expr cell, Expr value, Expr condition) {
    return Notation.show(cell)
        + " = "
        + Notation.show(value)
        + (Exprs.isTrue(condition) ? "" : " if " + Notation.show(condition));
  }

  private static Remark fault(String words, Expr condition) {
    return Exprs.isTrue(condition)
        ? new Remark(Kind.FAULT, words, "")
        : new Remark(Kind.FAULT, words + " if ", Notation.show(condition));
  }

  private Remark naming(Kind kind, String words, Location step) {
    return new Remark(kind, words, step.routine() + " at " + title(step), step);
  }
}
