package dev.synth.processor.model.program;

import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Groups a routine's positions into stretches between steps. Ordinary opaque code never moves a
 * thread from one to another, so guards that count them need no lock when a thread gets somewhere.
 */
public final class Stretches {
  private Stretches() {}

  /** Every position is in one, and the first holds {@link Routine#ABSENT}. */
  public static List<Region.Stretch> of(Routine routine) {
    List<Set<Integer>> groups = new ArrayList<>();
    for (int position : routine.indicesOf(Instruction.Stop.class)) {
      Set<Integer> group = new TreeSet<>(List.of(position));
      if (routine.stop(position) instanceof Instruction.Running) {
        group.addAll(routine.destinations(position));
      }
      groups.stream()
          .filter(other -> !Collections.disjoint(other, group))
          .toList()
          .forEach(group::addAll);
      groups.removeIf(group::containsAll);
      groups.add(group);
    }
    groups.sort(Comparator.comparing(Collections::min));
    return groups.stream()
        .map(group -> new Region.Stretch(routine.key(), group, name(routine, group)))
        .toList();
  }

  /** After the step that leads in, if one does. */
  private static String name(Routine routine, Set<Integer> positions) {
    for (int index : routine.indicesOf(Instruction.Step.class)) {
      List<Instruction.Exit> exits = routine.step(index).exits();
      for (int exit = 0; exit < exits.size(); exit++) {
        if (positions.contains(exits.get(exit).target())) {
          return Names.join(
              "since", routine.step(index).name(), exits.size() > 1 ? "way" + (exit + 1) : "");
        }
      }
    }
    return routine.stop(Collections.min(positions)).name();
  }

  /**
   * Whether a thread can come back to where it started, once it has taken a step or an exception.
   */
  public static boolean returnsToStart(Routine routine) {
    Set<Integer> first = of(routine).get(0).positions();
    return routine.code().stream()
        .filter(
            instruction ->
                instruction instanceof Instruction.Step
                    || (instruction instanceof Instruction.Checkpoint point && point.isLanding()))
        .anyMatch(instruction -> !Collections.disjoint(instruction.successors(), first));
  }
}
