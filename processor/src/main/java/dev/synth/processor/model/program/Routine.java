package dev.synth.processor.model.program;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The code of one thread method or operation.
 *
 * @param locals those that the model tracks
 * @param watched the locals that a spec names, which only steps change and which never die
 * @param live for each instruction, the locals that matter there; the others are 0
 */
public record Routine(
    Method method,
    List<Variable> locals,
    Set<Variable> watched,
    List<Instruction> code,
    List<Set<Variable>> live) {

  /** The position of a thread that has not called the method yet. */
  public static final int ABSENT = 0;

  public String key() {
    return method.key();
  }

  public boolean isOperation() {
    return method.isOperation();
  }

  /** 0 for an operation. */
  public int threads() {
    return method.threads();
  }

  /** The term for a thread's own number, under the name of its {@code @Id} if it has one. */
  public static Expr.Self self(Method method) {
    String name =
        method.parameters().stream()
            .filter(Method.Parameter::isId)
            .map(Method.Parameter::name)
            .findFirst()
            .orElse("me");
    return new Expr.Self(name, method.threads());
  }

  public Instruction.Stop stop(int position) {
    return (Instruction.Stop) code.get(position);
  }

  public Instruction.Step step(int position) {
    return (Instruction.Step) code.get(position);
  }

  /** The source of a step or a checkpoint. */
  public Instruction.Source source(int index) {
    return code.get(index) instanceof Instruction.Checkpoint point
        ? point.source()
        : step(index).source();
  }

  /** The indices of the instructions of one kind. */
  public List<Integer> indicesOf(Class<? extends Instruction> kind) {
    return IntStream.range(0, code.size())
        .filter(index -> kind.isInstance(code.get(index)))
        .boxed()
        .toList();
  }

  public boolean isIn(int position, Region region) {
    if (region instanceof Region.Stretch stretch) {
      return stretch.positions().contains(position);
    }
    return region instanceof Region.Point point
        ? point.position() == position
        : stop(position).regions().contains(region);
  }

  /** The positions that opaque code can lead to from a running one, without an exception. */
  public Set<Integer> destinations(int position) {
    Set<Integer> found = new TreeSet<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(code.get(position).successors());
    while (!open.isEmpty()) {
      int index = open.remove();
      Instruction instruction = code.get(index);
      if (!seen.add(index)) {
        continue;
      }
      if (instruction instanceof Instruction.Step) {
        found.add(index);
      } else if (instruction instanceof Instruction.Checkpoint point) {
        if (!point.endsStretch()) {
          found.add(point.next());
        }
      } else if (instruction instanceof Instruction.Compute compute) {
        compute.exits().stream()
            .filter(exit -> exit.target() != compute.raise())
            .forEach(exit -> open.add(exit.target()));
      } else {
        open.addAll(instruction.successors());
      }
    }
    return found;
  }

  /** The region that holds just this position. */
  public Region point(int position) {
    return new Region.Point(key(), position, stop(position).name());
  }
}
