package dev.synth.processor.induction.census;

import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the code alone, whatever the shared state, says of whether threads move on and end. */
public final class Termination {
  private final Census census;
  private final Map<List<Object>, Boolean> bounded = new HashMap<>();
  private final Map<String, Boolean> finite = new HashMap<>();

  Termination(Census census) {
    this.census = census;
  }

  /** Whether a group's threads take only finitely many steps. */
  public boolean isFinite(Group group) {
    Routine routine = group.routine();
    return finite.computeIfAbsent(
        routine.key(),
        key ->
            !routine.isOperation()
                && Loops.areBounded(
                    routine, Set.copyOf(routine.indicesOf(Instruction.Stop.class))));
  }

  /** Whether a thread can make only so many ordinary moves among some stages. */
  public boolean isBounded(Collection<Stage> stages) {
    Map<Group, Set<Stage>> byGroup = new HashMap<>();
    stages.forEach(
        stage -> byGroup.computeIfAbsent(stage.group, key -> new HashSet<>()).add(stage));
    for (Set<Stage> left : byGroup.values()) {
      for (boolean shrank = true; shrank; ) {
        shrank = left.removeIf(stage -> census.transitions(stage).stream().noneMatch(into(left)));
      }
    }
    return byGroup.values().stream().allMatch(left -> left.isEmpty() || counts(left));
  }

  private boolean counts(Set<Stage> stages) {
    Routine routine = stages.iterator().next().group.routine();
    Set<Integer> positions = new HashSet<>();
    stages.forEach(stage -> positions.addAll(stage.region.positions()));
    return bounded.computeIfAbsent(
        List.of(routine.key(), positions), key -> Loops.areBounded(routine, positions));
  }

  private Predicate<Transition> into(Set<Stage> stages) {
    return way -> census.isOrdinary(way) && stages.contains(way.to());
  }

  /** Whether opaque code can choose so that a group's threads take only finitely many steps. */
  public boolean canWindDown(Group group) {
    Set<Stage> left = new HashSet<>(census.stages(group));
    for (boolean shrank = !isFinite(group); shrank; ) {
      shrank =
          left.removeIf(
              stage ->
                  census.transitions(stage).stream().noneMatch(into(left))
                      || (stage.silence.isFree()
                          && census.gateways(stage).stream()
                              .anyMatch(step -> step.ways().stream().noneMatch(into(left)))));
    }
    return isFinite(group) || (!group.routine().isOperation() && isBounded(left));
  }

  /** Whether a stage's threads are counted, and can come to a way out whatever their locals. */
  public boolean canMoveOn(Stage stage) {
    return mustMoveOn(stage) || (hasWayOut(stage) && !stage.silence.isDecided());
  }

  /** Whether a stage's threads are bound to leave it, unless a guard holds them. */
  public boolean mustMoveOn(Stage stage) {
    return hasWayOut(stage) && (!stage.silence.maySpin() || counts(Set.of(stage)));
  }

  private boolean hasWayOut(Stage stage) {
    return stage.counter != null
        && !stage.silence.mayHang()
        && census.transitions(stage).stream().anyMatch(census::isOrdinary);
  }
}
