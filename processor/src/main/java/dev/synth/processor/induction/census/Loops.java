package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Decides whether a thread takes only finitely many steps, because every loop round a step counts.
 *
 * <p>An instruction that moves a local by a constant, where nothing else in its loop writes that
 * local and a test in every round keeps it from overflowing, runs only finitely often. It is cut
 * out, which separates the loops inside from each other, until no step is left on a cycle.
 */
final class Loops {
  private final Routine routine;
  private final BitSet cut = new BitSet();

  private Loops(Routine routine) {
    this.routine = routine;
  }

  /** Whether a thread can make only so many moves while it keeps to some positions. */
  static boolean areBounded(Routine routine, Collection<Integer> positions) {
    Loops loops = new Loops(routine);
    routine
        .indicesOf(Instruction.Stop.class)
        .forEach(at -> loops.cut.set(at, !positions.contains(at)));
    List<Integer> candidates = new ArrayList<>(routine.indicesOf(Instruction.Compute.class));
    for (boolean more = true; more; ) {
      more = candidates.removeIf(loops::cutIfCounting);
    }
    return positions.stream().noneMatch(stop -> loops.onward(stop, loops::successors).get(stop));
  }

  private List<Integer> successors(int index) {
    return routine.code().get(index).successors();
  }

  /** What one or more edges lead to. */
  private BitSet onward(int start, IntFunction<List<Integer>> edges) {
    BitSet seen = new BitSet();
    List<Integer> open = new ArrayList<>(edges.apply(start));
    while (!open.isEmpty()) {
      int index = open.remove(open.size() - 1);
      if (!seen.get(index) && !cut.get(index)) {
        seen.set(index);
        open.addAll(edges.apply(index));
      }
    }
    return seen;
  }

  private boolean cutIfCounting(int index) {
    Effect effect = routine.code().get(index).effect();
    boolean counts =
        !effect.mayThrow() && effect.writes().stream().anyMatch(write -> counts(index, write));
    cut.set(index, counts);
    return counts;
  }

  private boolean counts(int index, Effect.Write write) {
    Variable counter = write.variable();
    long stride = stride(routine.code().get(index).effect().after(counter), counter);
    if (stride == 0
        || onward(index, this::successors).stream()
            .filter(other -> other != index && routine.code().get(other).effect().mayWrite(counter))
            .anyMatch(writer -> onward(writer, this::successors).get(index))) {
      return false;
    }
    // Its own test, as in n-- > 0, is about this round; any other is about the next.
    return IntStream.of(0, 1)
        .anyMatch(
            own ->
                !onward(
                        index,
                        from ->
                            (from == index) == (own == 1)
                                ? untested(from, counter, stride)
                                : successors(from))
                    .get(index));
  }

  /** By how much a value differs from a counter; 0 if not by a constant. */
  static long stride(Expr value, Variable counter) {
    if ((counter.type() == Type.INT || counter.type() == Type.LONG)
        && value instanceof Expr.Binary sum
        && sum.left().equals(new Expr.Read(counter))
        && sum.right() instanceof Expr.Constant amount
        && amount.value() == (short) amount.value()) {
      return sum.operator() == Operator.PLUS
          ? amount.value()
          : sum.operator() == Operator.MINUS ? -amount.value() : 0;
    }
    return 0;
  }

  /** The successors on the way to which no test shows that the counter has room for a stride. */
  private List<Integer> untested(int index, Variable counter, long stride) {
    Instruction instruction = routine.code().get(index);
    List<Integer> all = instruction.successors();
    List<Integer> open = new ArrayList<>(all.subList(instruction.exits().size(), all.size()));
    Expr earlier = Exprs.TRUE;
    for (Instruction.Exit exit : instruction.exits()) {
      if (Exprs.conjuncts(Exprs.and(earlier, exit.when())).stream()
          .noneMatch(test -> leavesRoom(test, counter, stride))) {
        open.add(exit.target());
      }
      earlier = Exprs.and(earlier, Exprs.not(exit.when()));
    }
    return open;
  }

  static boolean leavesRoom(Expr test, Variable counter, long stride) {
    if (!(test instanceof Expr.Binary comparison && comparison.operator().isComparison())) {
      return false;
    }
    Expr read = new Expr.Read(counter);
    boolean isLeft = read.equals(comparison.left());
    Expr bound = isLeft ? comparison.right() : comparison.left();
    Operator operator = isLeft ? comparison.operator() : comparison.operator().mirrored();
    Domain limits =
        bound instanceof Expr.Constant constant
            ? new Domain(constant.value(), constant.value())
            : bound.type().domain();
    Domain room = counter.type().domain();
    return (isLeft || read.equals(comparison.right()))
        && switch (operator) {
          case LESS -> stride > 0 && limits.max() <= room.max() - stride + 1;
          case AT_MOST -> stride > 0 && limits.max() <= room.max() - stride;
          case GREATER -> stride < 0 && limits.min() >= room.min() - stride - 1;
          case AT_LEAST -> stride < 0 && limits.min() >= room.min() - stride;
          default -> false;
        };
  }
}
