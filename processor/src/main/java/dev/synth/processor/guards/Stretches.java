package dev.synth.processor.guards;

import dev.synth.processor.logic.Names;
import dev.synth.processor.logic.Region;
import dev.synth.processor.program.Instruction;
import dev.synth.processor.program.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Groups a routine's positions into stretches between steps. Only steps move a thread from one to
 * another, so guards that use them need no lock when a thread merely gets somewhere.
 */
final class Stretches {
  private Stretches() {}

  /** All but the first, where a thread is unless it is in one of the others. */
  static List<Region> of(Routine routine) {
    List<Set<Integer>> groups = new ArrayList<>();
    for (int position : routine.indicesOf(Instruction.Running.class)) {
      Set<Integer> group = new TreeSet<>(routine.destinations(position));
      group.add(position);
      groups.stream()
          .filter(other -> !Collections.disjoint(other, group))
          .toList()
          .forEach(group::addAll);
      groups.removeIf(group::containsAll);
      groups.add(group);
    }
    groups.removeIf(group -> group.contains(Routine.ABSENT));
    List<Region> stretches = new ArrayList<>();
    for (int index : routine.indicesOf(Instruction.Step.class)) {
      Instruction.Step step = routine.step(index);
      for (Instruction.Exit exit : step.exits()) {
        for (Set<Integer> group : List.copyOf(groups)) {
          if (group.contains(exit.target())) {
            groups.remove(group);
            String way = step.exits().size() > 1 ? "Way" + (step.exits().indexOf(exit) + 1) : "";
            stretches.add(
                new Region.Stretch(routine.key(), group, Names.join("since", step.name(), way)));
          }
        }
      }
    }
    return stretches;
  }
}
