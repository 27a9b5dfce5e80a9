package dev.synth.processor.read.lowering;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the variables that can matter to the verdict. */
final class Relevance {
  private final Program program;
  private final List<Instruction> code;

  Relevance(Program program) {
    this.program = program;
    code = program.routines().stream().flatMap(routine -> routine.code().stream()).toList();
  }

  /** Those that flow into what the specs name, or into whether a step must be held. */
  Set<Variable> data(Set<Variable> named) {
    Set<Variable> seeds = new LinkedHashSet<>(named);
    for (Instruction instruction : code) {
      seeds.addAll(Subterms.variables(instruction.effect().conditions(Effect.Kind.BLOCK)));
    }
    return closure(seeds);
  }

  /** The data, and those that flow into a branch or an exception. */
  Set<Variable> control(Set<Variable> data) {
    List<List<Instruction>> detours = new ArrayList<>();
    Set<Variable> control = new LinkedHashSet<>();
    for (Routine routine : program.routines()) {
      BitSet inDetour = new BitSet();
      for (BitSet loop : Detours.of(routine.code())) {
        detours.add(loop.stream().mapToObj(routine.code()::get).toList());
        inDetour.or(loop);
      }
      for (int index = 0; index < routine.code().size(); index++) {
        if (!inDetour.get(index)) {
          control.addAll(deciders(routine.code().get(index)));
        }
      }
    }
    for (boolean grew = true; grew; ) {
      control = closure(control);
      grew = false;
      for (List<Instruction> loop : detours) {
        if (matters(loop, control) || matters(loop, data)) {
          grew |= control.addAll(loop.stream().flatMap(part -> deciders(part).stream()).toList());
        }
      }
    }
    // Tracking an enum parameter rules out null, which only a step that stores it may demand.
    control.removeIf(
        variable ->
            variable.type() instanceof Type.Enumeration
                && program.routines().stream()
                    .anyMatch(routine -> routine.method().parameterFor(variable).isPresent()));
    control.addAll(data);
    return control;
  }

  private static Set<Variable> deciders(Instruction instruction) {
    List<Expr> conditions = new ArrayList<>(instruction.effect().conditions(Effect.Kind.THROW));
    instruction.exits().forEach(exit -> conditions.add(exit.when()));
    return Subterms.variables(conditions);
  }

  private static boolean matters(List<Instruction> loop, Set<Variable> relevant) {
    return loop.stream()
        .map(Instruction::effect)
        .anyMatch(
            effect ->
                !effect.conditions(Effect.Kind.THROW).isEmpty()
                    || relevant.stream().anyMatch(effect::mayWrite));
  }

  private Set<Variable> closure(Set<Variable> seeds) {
    Set<Variable> found = new LinkedHashSet<>(seeds);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Instruction instruction : code) {
        for (Effect.Write write : instruction.effect().writes()) {
          if (found.contains(write.variable())) {
            changed |=
                found.addAll(
                    Subterms.variables(List.of(write.when(), write.index(), write.value())));
          }
        }
      }
    }
    return found;
  }
}
