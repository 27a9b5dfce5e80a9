package dev.synth.processor.read.lowering;

import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the locals whose values can still matter at each instruction. */
final class Liveness {
  private Liveness() {}

  static List<Set<Variable>> of(List<Instruction> code, Set<Variable> watched) {
    List<Set<Variable>> live = new ArrayList<>();
    for (Instruction instruction : code) {
      Set<Variable> used = new TreeSet<>(Comparator.comparingInt(Variable::id));
      used.addAll(Subterms.variables(instruction.terms()));
      used.removeIf(Variable::isShared);
      used.addAll(watched);
      live.add(used);
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int index = code.size() - 1; index >= 0; index--) {
        for (int next : code.get(index).successors()) {
          Set<Variable> passed = new LinkedHashSet<>(live.get(next));
          passed.removeAll(assigned(code.get(index), next));
          changed |= live.get(index).addAll(passed);
        }
      }
    }
    return live;
  }

  /** The locals that are certainly assigned on the way to a successor. */
  private static List<Variable> assigned(Instruction instruction, int next) {
    boolean thrown =
        (instruction instanceof Instruction.Step step && step.unwinding() == next)
            || (instruction instanceof Instruction.Compute compute
                && compute.effect().mayThrow()
                && compute.raise() == next);
    return instruction.effect().writes().stream()
        .filter(write -> !thrown && Exprs.isTrue(write.when()))
        .map(Effect.Write::variable)
        .toList();
  }
}
