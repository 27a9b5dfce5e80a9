package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The instructions from {@code start} up to, but not including, {@code end}. */
record Stretch(int start, int end) {
  static Stretch whole(Listing code) {
    return new Stretch(0, code.size());
  }

  int last() {
    return end - 1;
  }

  Stretch withoutLast() {
    return new Stretch(start, last());
  }

  IntStream indices() {
    return IntStream.range(start, end);
  }

  /** Whether going to this instruction continues the stretch. Going to its start begins it anew. */
  boolean continuesAt(int index) {
    return start < index && index < end;
  }

  boolean has(Listing code, Predicate<Instruction> test) {
    return indices().mapToObj(code::at).anyMatch(test);
  }

  List<Integer> storesTo(int slot, Listing code) {
    return indices()
        .filter(i -> code.at(i).isStore() && code.at(i).slot() == slot)
        .boxed()
        .toList();
  }

  List<Edge> edges(Listing code) {
    return indices().boxed().flatMap(index -> code.edges(index).stream()).toList();
  }

  List<Edge> exits(Listing code) {
    return edges(code).stream().filter(edge -> !continuesAt(edge.to())).toList();
  }
}
