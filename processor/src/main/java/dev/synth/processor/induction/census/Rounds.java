package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A loop that each of a group's threads goes round a known number of times, taking one step exactly
 * once in each round: {@code for (int i = 0; i < ITEMS; i++) { size++; }}. It is what shows that a
 * consumer takes no more than its producer gives.
 *
 * <p>That holds as long as no wait is given up and no step is cut short, and exceptions land only
 * where they are harmless.
 *
 * @param step the one that is counted
 * @param harmless the checkpoints of those landings
 */
public record Rounds(int step, long times, Set<Integer> harmless) {
  static Optional<Rounds> of(Group group) {
    Routine routine = group.routine();
    Set<Integer> catches = new TreeSet<>(routine.indicesOf(Instruction.Checkpoint.class));
    catches.removeIf(
        at ->
            ((Instruction.Checkpoint) routine.code().get(at)).kind()
                != Instruction.Checkpoint.Kind.CATCH);
    return Stream.of(catches, Set.<Integer>of())
        .distinct()
        .map(harmless -> new Paths(group, harmless))
        .flatMap(
            paths ->
                routine.indicesOf(Instruction.Compute.class).stream()
                    .flatMap(test -> paths.rounds(test).stream()))
        .findFirst();
  }

  /** Whether a way may leave a thread short of its rounds. */
  public boolean isUpsetBy(Transition way) {
    return way.kind() == Move.Kind.ABORT || (!way.isStep() && !harmless.contains(way.via()));
  }

  /** The ways through the code that count. */
  private record Paths(Group group, Set<Integer> harmless) {
    private Instruction at(int index) {
      return group.routine().code().get(index);
    }

    private List<Integer> next(int index) {
      Instruction instruction = at(index);
      if (instruction instanceof Instruction.Checkpoint point
          && point.isLanding()
          && !harmless.contains(index)) {
        return List.of();
      }
      return instruction instanceof Instruction.Step
          ? group.exits(instruction).stream().map(Instruction.Exit::target).toList()
          : group.successors(instruction);
    }

    /** What some instructions lead to, themselves included, without going through another. */
    private BitSet reach(List<Integer> starts, int avoided) {
      BitSet seen = new BitSet();
      Deque<Integer> open = new ArrayDeque<>(starts);
      while (!open.isEmpty()) {
        int index = open.remove();
        if (index != avoided && !seen.get(index)) {
          seen.set(index);
          open.addAll(next(index));
        }
      }
      return seen;
    }

    private boolean ends(BitSet reached) {
      return reached.stream().anyMatch(index -> at(index) instanceof Instruction.Finished);
    }

    /** The rounds of the loop whose test this is, if it is one. */
    Optional<Rounds> rounds(int test) {
      List<Instruction.Exit> exits = group.exits(at(test));
      if (exits.size() != 2
          || !at(test).effect().parts().isEmpty()
          || !(exits.get(0).when() instanceof Expr.Binary limit
              && limit.left() instanceof Expr.Read counter
              && limit.right() instanceof Expr.Constant bound)) {
        return Optional.empty();
      }
      int top = exits.get(0).target();
      BitSet before = reach(List.of(Routine.ABSENT), test);
      BitSet body = reach(List.of(top), test);
      BitSet after = reach(List.of(exits.get(1).target()), -1);
      List<Integer> starts = writers(before, counter.variable());
      List<Integer> strides = writers(body, counter.variable());
      if (ends(before)
          || ends(body)
          || after.get(test)
          || starts.size() != 1
          || strides.size() != 1
          || !isOnceARound(strides.get(0), top, test)
          || !(value(starts.get(0), counter.variable()) instanceof Expr.Constant first)) {
        return Optional.empty();
      }
      long stride = Loops.stride(value(strides.get(0), counter.variable()), counter.variable());
      if (stride == 0 || !Loops.leavesRoom(limit, counter.variable(), stride)) {
        return Optional.empty();
      }
      long times = times(first.value(), limit.operator(), bound.value(), stride);
      return body.stream()
          .filter(step -> at(step) instanceof Instruction.Step && times > 0)
          .filter(step -> !before.get(step) && !after.get(step) && isOnceARound(step, top, test))
          .boxed()
          .min(Comparator.comparing(step -> reach(List.of(top), step).cardinality()))
          .map(step -> new Rounds(step, times, harmless));
    }

    private List<Integer> writers(BitSet among, Variable counter) {
      return among.stream().filter(index -> at(index).effect().mayWrite(counter)).boxed().toList();
    }

    private Expr value(int writer, Variable counter) {
      Effect effect = at(writer).effect();
      return effect.mayThrow() ? new Expr.Read(counter) : group.own(effect.after(counter));
    }

    private boolean isOnceARound(int index, int top, int test) {
      return !reach(List.of(top), index).get(test) && !reach(next(index), test).get(index);
    }

    /** 0 if it is none, or too many for arithmetic on all the threads' rounds together. */
    private static long times(long first, Operator operator, long bound, long stride) {
      if (first != (int) first || bound != (int) bound) {
        return 0;
      }
      boolean isStrict = operator == Operator.LESS || operator == Operator.GREATER;
      long distance = (bound - first) * Long.signum(stride) - (isStrict ? 1 : 0);
      return distance < 0 ? 0 : distance / Math.abs(stride) + 1;
    }
  }
}
