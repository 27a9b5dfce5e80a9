package dev.synth.processor.read.lowering;

import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Instruction.Checkpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The instructions of a routine under construction. Equal positions are made once. */
final class Code {
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Object, Integer> made = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  private final boolean mergesPositions;

  /**
   * @param mergesPositions fewer positions make fewer states, but a proof by counting loses by them
   */
  Code(boolean mergesPositions) {
    this.mergesPositions = mergesPositions;
  }

  /** Makes room for instructions that others must name before they exist. */
  int reserve(int count) {
    int first = instructions.size();
    instructions.addAll(Collections.nCopies(count, new Instruction.Fork(List.of())));
    return first;
  }

  void set(int index, Instruction instruction) {
    instructions.set(index, instruction);
  }

  int add(Instruction instruction) {
    instructions.add(instruction);
    return instructions.size() - 1;
  }

  String uniqueName(String wanted) {
    String name = wanted;
    for (int copy = 2; !names.add(name); copy++) {
      name = wanted + "_" + copy;
    }
    return name;
  }

  int running(String name, Set<Region> regions, int next) {
    return made.computeIfAbsent(
        mergesPositions ? List.of(regions, next) : new Object(),
        key -> add(new Instruction.Running(uniqueName(name), regions, next)));
  }

  /** The position of a thread that an exception is about to take to {@code raise}. */
  int unwinding(Set<Region> regions, int raise) {
    return running("unwinding", regions, throwing(Effect.Kind.THROW, raise, raise));
  }

  int fork(List<Integer> targets) {
    return made.computeIfAbsent(
        new Instruction.Fork(targets), key -> add(new Instruction.Fork(targets)));
  }

  /** Code that throws, or may, and otherwise goes on at {@code next}. */
  int throwing(Effect.Kind kind, int raise, int next) {
    Instruction code =
        new Instruction.Compute(
            new Effect(List.of(new Effect.Event(Exprs.TRUE, kind))), goTo(next), raise);
    return made.computeIfAbsent(code, key -> add(code));
  }

  Checkpoint checkpoint(
      String name, Checkpoint.Kind kind, Instruction.Source source, int node, int next) {
    return new Checkpoint(uniqueName(name), kind, source, node, next);
  }

  static List<Instruction.Exit> goTo(int target) {
    return List.of(new Instruction.Exit(Exprs.TRUE, target));
  }

  List<Instruction> instructions() {
    return List.copyOf(instructions);
  }
}
