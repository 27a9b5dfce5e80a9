package dev.synth.processor.read.lowering;

import dev.synth.processor.model.program.Instruction;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the loops that take no step and have one way out. They are opaque code and so assumed to
 * end; how often they go round matters only through what they assign.
 */
final class Detours {
  private Detours() {}

  /** Each such loop, with those nested in it, as the indices of its instructions. */
  static Set<BitSet> of(List<Instruction> code) {
    List<BitSet> reach = code.stream().map(from -> reachedFrom(from, code)).toList();
    Set<BitSet> detours = new LinkedHashSet<>();
    for (int index = 0; index < code.size(); index++) {
      int member = index;
      BitSet loop = new BitSet();
      reach.get(member).stream().filter(other -> reach.get(other).get(member)).forEach(loop::set);
      if (loop.nextSetBit(0) == member && waysOut(loop, code) == 1) {
        detours.add(loop);
      }
    }
    return detours;
  }

  private static long waysOut(BitSet loop, List<Instruction> code) {
    return loop.stream()
        .boxed()
        .flatMap(index -> silentSuccessors(code.get(index)).stream())
        .filter(next -> !loop.get(next))
        .distinct()
        .count();
  }

  private static BitSet reachedFrom(Instruction from, List<Instruction> code) {
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(silentSuccessors(from));
    while (!open.isEmpty()) {
      int index = open.remove();
      if (!reached.get(index)) {
        reached.set(index);
        open.addAll(silentSuccessors(code.get(index)));
      }
    }
    return reached;
  }

  /** Where the same silent move goes on, unless opaque code throws. */
  private static List<Integer> silentSuccessors(Instruction instruction) {
    if (instruction instanceof Instruction.Compute) {
      return instruction.exits().stream().map(Instruction.Exit::target).toList();
    }
    return instruction instanceof Instruction.Fork ? instruction.successors() : List.of();
  }
}
