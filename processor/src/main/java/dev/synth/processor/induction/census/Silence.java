package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the opaque code of a stretch can do.
 *
 * @param steps those that a thread may come to
 * @param exits the checkpoints at which a thread leaves it without a step: returns and landings
 * @param thrownTo those of them that the code throws to of its own accord
 * @param forced those of them that a thread has no way round, from some way into the stretch
 * @param mayHang whether from some way in, a thread gets nowhere
 * @param maySpin whether it has a loop that can go round for ever without a step
 * @param isDecided whether tracked locals, and not just opaque code, decide its branches
 * @param isUniform whether each way into it can lead to all its steps
 * @param assigns whether it computes a tracked local
 */
public record Silence(
    List<Integer> steps,
    Set<Integer> exits,
    Set<Integer> thrownTo,
    Set<Integer> forced,
    boolean mayHang,
    boolean maySpin,
    boolean isDecided,
    boolean isUniform,
    boolean assigns) {

  /** Whether opaque code alone chooses among its steps, for any thread that comes into it. */
  public boolean isFree() {
    return !isDecided && isUniform && !mayHang && forced.isEmpty();
  }

  static Silence of(Group group, Region.Stretch stretch) {
    Routine routine = group.routine();
    List<Integer> positions = stretch.positions().stream().filter(group::reaches).sorted().toList();
    List<Integer> steps =
        positions.stream().filter(at -> routine.stop(at) instanceof Instruction.Step).toList();
    List<Integer> starts = new ArrayList<>();
    for (int position : positions) {
      Instruction.Stop stop = routine.stop(position);
      // A thread that gives up a wait is still in the stretch when the exception starts.
      Instruction from =
          stop instanceof Instruction.Step step ? routine.code().get(step.unwinding()) : stop;
      starts.addAll(from.successors());
    }
    List<Integer> running =
        positions.stream()
            .filter(position -> routine.stop(position) instanceof Instruction.Running)
            .flatMap(position -> routine.stop(position).successors().stream())
            .toList();
    Set<Integer> ordinary = reachable(group, running, false);
    List<Instruction> code = ordinary.stream().map(routine.code()::get).toList();
    Set<Integer> forced = new TreeSet<>();
    boolean mayHang = false;
    for (int position : positions) {
      if (routine.stop(position) instanceof Instruction.Running) {
        Set<Integer> ends = ends(group, position);
        Set<Integer> landings = checkpoints(routine, ends, Instruction.Checkpoint::isLanding);
        forced.addAll(landings.size() == ends.size() ? landings : Set.of());
        mayHang |= ends.isEmpty();
      }
    }
    return new Silence(
        steps,
        checkpoints(routine, reachable(group, starts, true), Instruction.Checkpoint::endsStretch),
        checkpoints(routine, ordinary, Instruction.Checkpoint::isLanding),
        forced,
        mayHang,
        !checkpoints(routine, ordinary, point -> point.kind() == Instruction.Checkpoint.Kind.LOOP)
            .isEmpty(),
        code.stream()
            .filter(Instruction.Compute.class::isInstance)
            .flatMap(
                compute ->
                    Stream.concat(
                        group.exits(compute).stream().map(Instruction.Exit::when),
                        compute.effect().conditions(Effect.Kind.THROW).stream()))
            .anyMatch(test -> !Subterms.variables(List.of(group.own(test))).isEmpty()),
        positions.stream()
            .filter(at -> routine.stop(at) instanceof Instruction.Running)
            .map(at -> reachable(group, routine.stop(at).successors(), false))
            .allMatch(next -> next.containsAll(steps) || Collections.disjoint(next, steps)),
        code.stream()
            .filter(Instruction.Compute.class::isInstance)
            .flatMap(compute -> compute.effect().writes().stream())
            .anyMatch(write -> !(write.value() instanceof Expr.Guess)));
  }

  /** The steps, returns and landings that a running thread can come to without a fault. */
  private static Set<Integer> ends(Group group, int position) {
    List<Instruction> code = group.routine().code();
    Set<Integer> ends = new TreeSet<>();
    List<Integer> running = new ArrayList<>(List.of(position));
    for (int next = 0; next < running.size(); next++) {
      for (int index : reachable(group, code.get(running.get(next)).successors(), false)) {
        if (code.get(index) instanceof Instruction.Checkpoint point && !point.endsStretch()) {
          Stream.of(point.next()).filter(at -> !running.contains(at)).forEach(running::add);
        } else if (code.get(index) instanceof Instruction.Checkpoint
            || code.get(index) instanceof Instruction.Step) {
          ends.add(index);
        }
      }
    }
    return ends;
  }

  private static Set<Integer> reachable(Group group, List<Integer> starts, boolean withFaults) {
    Set<Integer> seen = new TreeSet<>();
    Deque<Integer> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      int index = open.remove();
      Instruction instruction = group.routine().code().get(index);
      if (!seen.add(index)
          || instruction instanceof Instruction.Stop
          || instruction instanceof Instruction.Checkpoint) {
        continue;
      }
      List<Expr> throwing =
          instruction.effect().conditions(Effect.Kind.THROW).stream().map(group::own).toList();
      if (instruction instanceof Instruction.Compute compute
          && !withFaults
          && throwing.stream().anyMatch(Exprs::isTrue)) {
        open.add(compute.raise());
      } else if (instruction instanceof Instruction.Compute compute
          && !withFaults
          && throwing.stream().allMatch(when -> Exprs.isFalse(Exprs.surely(when, true)))) {
        group.exits(compute).forEach(exit -> open.add(exit.target()));
      } else {
        open.addAll(group.successors(instruction));
      }
    }
    return seen;
  }

  private static Set<Integer> checkpoints(
      Routine routine, Set<Integer> indices, Predicate<Instruction.Checkpoint> wanted) {
    return indices.stream()
        .filter(
            index ->
                routine.code().get(index) instanceof Instruction.Checkpoint point
                    && wanted.test(point))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * A condition on a thread's locals under which it can come from an instruction to a step. It is
   * exact only if the code on the way assigns none.
   */
  static Expr approach(Routine routine, int from, int step, Map<Integer, Expr> memo) {
    Instruction instruction = routine.code().get(from);
    if (instruction instanceof Instruction.Step
        || (instruction instanceof Instruction.Checkpoint point && point.endsStretch())) {
      return Exprs.truth(from == step);
    }
    Expr known = memo.putIfAbsent(from, Exprs.FALSE);
    if (known != null) {
      return known;
    }
    Expr reaches = Exprs.FALSE;
    if (instruction instanceof Instruction.Compute compute) {
      Expr open =
          Exprs.surely(
              Exprs.any(
                  compute.effect().conditions(Effect.Kind.THROW).stream()
                      .filter(test -> !Subterms.hasGuess(test))
                      .toList()),
              false);
      for (Instruction.Exit exit : compute.exits()) {
        Expr mayTake = Exprs.and(open, Exprs.not(Exprs.surely(exit.when(), false)));
        reaches =
            Exprs.or(reaches, Exprs.and(mayTake, approach(routine, exit.target(), step, memo)));
        open = Exprs.and(open, Exprs.not(Exprs.surely(exit.when(), true)));
      }
    } else {
      for (int next : instruction.successors()) {
        reaches = Exprs.or(reaches, approach(routine, next, step, memo));
      }
    }
    memo.put(from, reaches);
    return reaches;
  }
}
