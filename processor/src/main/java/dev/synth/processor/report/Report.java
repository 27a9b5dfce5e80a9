package dev.synth.processor.report;

import dev.synth.processor.flow.UserClass;
import dev.synth.processor.guards.AddedState;
import dev.synth.processor.guards.GuardedRegions;
import dev.synth.processor.guards.GuardedRegions.Event;
import dev.synth.processor.guards.GuardedRegions.Location;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Notation;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.program.Instruction;
import dev.synth.processor.program.Move;
import dev.synth.processor.program.Routine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The text report on one class.
 *
 * @param method how the guards were found
 */
public record Report(
    UserClass owner, List<Requirement> specs, GuardedRegions regions, String method) {
  public String text() {
    List<String> lines = new ArrayList<>();
    lines.add(owner.binaryName() + " (" + owner.sourceFile() + ")");
    lines.add("Method: " + method);
    lines.add("Semantics." + owner.semantics() + ", Observe." + owner.observe());
    section(lines, "Specs, all of which hold", specs.stream().map(Requirement::text).toList());
    section(
        lines,
        "Guarded regions",
        regions.program().routines().stream().flatMap(this::regionsOf).toList());
    section(lines, "Shared state added", AddedState.of(regions).describe(regions.memory()));
    section(lines, "The program as a formula", ProgramFormula.of(regions.program()));
    return String.join("\n", lines) + "\n";
  }

  private static void section(List<String> lines, String title, List<String> body) {
    lines.add("");
    lines.add(title);
    (body.isEmpty() ? List.of("none") : body).forEach(line -> lines.add("  " + line));
  }

  private Stream<String> regionsOf(Routine routine) {
    List<Integer> indices = new ArrayList<>(routine.indicesOf(Instruction.Checkpoint.class));
    indices.addAll(routine.indicesOf(Instruction.Step.class));
    indices.sort(Comparator.comparingInt(index -> order(routine, index)));
    String threads =
        routine.isOperation()
            ? "any number of callers"
            : routine.threads() == 1 ? "1 thread" : routine.threads() + " threads";
    return Stream.concat(
        Stream.of(routine.method().name() + ", " + threads),
        indices.stream().flatMap(index -> region(routine, index)).map(line -> "  " + line));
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

  private Stream<String> region(Routine routine, int index) {
    Location location = new Location(routine.key(), index);
    List<String> details =
        new ArrayList<>(reaction(location, Move.Kind.REACH, "on getting here, "));
    GuardedRegions.Guard guard = regions.guard(location);
    if (!Exprs.isTrue(guard.condition())) {
      details.add("waits until " + Notation.show(guard.condition()));
      if (!Exprs.isFalse(guard.mayGiveUp())) {
        details.add("gives up at an interrupt" + condition(guard.mayGiveUp()));
      }
    }
    if (routine.code().get(index) instanceof Instruction.Step step && step.asks() != null) {
      details.add(
          "waits until "
              + Objects.requireNonNull(owner.method(step.asks()).when())
                  .text()
                  .strip()
                  .replaceAll("\\s+", " "));
    }
    regions.arbitration().stream()
        .flatMap(rules -> rules.priorities().stream())
        .filter(
            priority -> priority.rivals().stream().anyMatch(rival -> rival.step().equals(location)))
        .map(priority -> priority.waiter().step())
        .distinct()
        .forEach(
            step ->
                details.add(
                    "gives way to older waiters of " + step.routine() + " at " + title(step)));
    details.addAll(reaction(location, Move.Kind.TAKE, "then "));
    details.addAll(reaction(location, Move.Kind.ABORT, "if it throws, "));
    if (details.isEmpty() && !regions.guards().containsKey(location)) {
      return Stream.empty();
    }
    return Stream.concat(
        Stream.of(title(location)), details.stream().map(detail -> "    " + detail));
  }

  private List<String> reaction(Location location, Move.Kind kind, String when) {
    GuardedRegions.Reaction reaction = regions.reactions().get(new Event(location, kind));
    List<String> lines = new ArrayList<>();
    if (reaction == null) {
      return lines;
    }
    if (!Exprs.isFalse(reaction.breaks())) {
      lines.add(when + "breaks the monitor" + condition(reaction.breaks()));
    }
    String lead = when;
    for (GuardedRegions.Update update : reaction.updates()) {
      lines.add(
          lead
              + "sets "
              + Notation.show(Exprs.cells(regions.memory()).get(update.cell()))
              + " = "
              + Notation.show(update.value())
              + condition(update.when()));
      lead = "  or else ";
    }
    reaction
        .wakes()
        .forEach(step -> lines.add(when + "wakes " + step.routine() + " at " + title(step)));
    return lines;
  }

  private static String condition(Expr condition) {
    return Exprs.isTrue(condition) ? "" : " if " + Notation.show(condition);
  }

  private String title(Location location) {
    Instruction.Source source =
        regions.program().routine(location.routine()).source(location.index());
    return "line " + source.position().line() + ": " + source.text();
  }
}
