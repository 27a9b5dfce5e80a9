package dev.synth.processor.report;

import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * The program's own formula, as section 3.1 of the paper builds it. Synthesis uses the successor
 * function that this describes. Silent moves are written {@code EX~}: no guard can remove them.
 */
final class ProgramFormula {
  private ProgramFormula() {}

  static List<String> of(Program program) {
    List<String> lines = new ArrayList<>();
    lines.add("// loc(t) is the position of thread t, and v' the value of v after the step.");
    lines.add("// A variable that a step does not mention keeps its value.");
    lines.add("// EX~ is a silent move, which no guard can hold.");
    lines.add("initially(" + initial(program) + ")");
    lines.add("forall threads t != u, positions l: AG (loc(t) == l -> AX{u} loc(t) == l)");
    lines.add(
        "AG ("
            + program.routines().stream()
                .map(routine -> "EX{" + routine.key() + "} true")
                .collect(Collectors.joining(" || "))
            + ")");
    for (Routine routine : program.routines()) {
      lines.add("forall t in " + routine.key() + ":");
      for (int position : routine.indicesOf(Instruction.Stop.class)) {
        clauses(routine, position).forEach(clause -> lines.add("  " + clause));
      }
    }
    return lines;
  }

  private static String initial(Program program) {
    List<String> parts = new ArrayList<>();
    program.actors().forEach(actor -> parts.add("loc(" + actor.name() + ") == absent"));
    for (SharedField field : program.fields()) {
      List<Expr> cells = Exprs.cells(field.variable());
      for (int cell = 0; cell < cells.size(); cell++) {
        Expr read = cells.get(cell);
        OptionalLong value = field.initial().get(cell);
        parts.add(
            value.isPresent()
                ? Notation.show(Exprs.equal(read, Exprs.constant(read.type(), value.getAsLong())))
                : Notation.show(read) + " in " + field.variable().domain());
      }
    }
    return String.join(" && ", parts);
  }

  private static List<String> clauses(Routine routine, int position) {
    Instruction.Stop stop = routine.stop(position);
    String at = "loc(t) == " + stop.name();
    if (stop instanceof Instruction.Finished) {
      return List.of("AG (" + at + " -> AX{t} " + at + ")");
    }
    if (stop instanceof Instruction.Running) {
      String ways =
          routine.destinations(position).stream()
              .map(next -> "loc(t) == " + routine.stop(next).name())
              .collect(Collectors.joining(" || "));
      return List.of("AG (" + at + " -> EX~{t} (" + (ways.isEmpty() ? at : ways) + "))");
    }
    List<String> clauses = new ArrayList<>();
    for (Expr blocked : stop.effect().conditions(Effect.Kind.BLOCK)) {
      clauses.add("AG (" + at + conjunct(blocked) + " -> AX{t} false)");
    }
    String writes =
        stop.effect().writes().stream().map(ProgramFormula::write).collect(Collectors.joining());
    Expr remaining = Exprs.TRUE;
    for (Instruction.Exit exit : stop.exits()) {
      String next = "loc(t) == " + routine.stop(exit.target()).name();
      clauses.add(
          "AG ("
              + at
              + conjunct(Exprs.and(remaining, exit.when()))
              + " -> AX{t} ("
              + next
              + writes
              + "))");
      remaining = Exprs.and(remaining, Exprs.not(exit.when()));
    }
    return clauses;
  }

  private static String conjunct(Expr condition) {
    return Exprs.isTrue(condition) ? "" : " && (" + Notation.show(condition) + ")";
  }

  private static String write(Effect.Write write) {
    String target =
        write.variable()
            + "'"
            + (write.variable().isArray() ? "[" + Notation.show(write.index()) + "]" : "");
    String equation = target + " == " + Notation.show(write.value());
    return Exprs.isTrue(write.when())
        ? " && " + equation
        : " && (" + Notation.show(write.when()) + " -> " + equation + ")";
  }
}
