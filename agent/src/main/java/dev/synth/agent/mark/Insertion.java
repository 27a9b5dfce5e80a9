package dev.synth.agent.mark;

import dev.synth.agent.format.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A mark to be written, with the code that feeds it.
 *
 * @param line its source line, or 0 for that of the code before it
 * @param handlers exactly the handlers that cover it, or null for those of the code around it
 */
public record Insertion(
    Mark.Kind kind,
    List<String> constants,
    List<Operand> operands,
    int line,
    @Nullable List<Integer> handlers) {

  /** A value for a mark. */
  public sealed interface Operand {
    String descriptor();
  }

  /** The value of a local. */
  public record Local(String descriptor, int slot) implements Operand {}

  /** The value that a local had just before an earlier instruction. */
  public record Snapshot(String descriptor, int slot, int instruction) implements Operand {
    /** Stands for the moment of the call. The first instruction can run again, in a loop. */
    public static final int ENTRY = -1;
  }

  /**
   * A supplier that calls one of the class's conditions.
   *
   * @param arguments null for those of the call that the next instruction makes
   */
  public record Condition(String method, @Nullable List<Operand> arguments) implements Operand {
    @Override
    public String descriptor() {
      return Mark.SUPPLIER;
    }
  }

  /** The value that the next instruction stores in a local, a field or an array. */
  public record Stored(String descriptor) implements Operand {}

  /** The index at which the next instruction uses an array. */
  public record Index() implements Operand {
    @Override
    public String descriptor() {
      return "I";
    }
  }

  /** A mark with no operands, on the line and under the handlers of the code around it. */
  public static Insertion of(Mark.Kind kind, String... constants) {
    return new Insertion(kind, List.of(constants), List.of(), 0, null);
  }

  public Insertion with(List<Operand> values) {
    return new Insertion(kind, constants, values, line, handlers);
  }

  public Insertion onLine(int number) {
    return new Insertion(kind, constants, operands, number, handlers);
  }

  public Insertion under(List<Integer> covering) {
    return new Insertion(kind, constants, operands, line, covering);
  }

  /** The operands, and those that they are made of. */
  List<Operand> values() {
    List<Operand> values = new ArrayList<>(operands);
    for (Operand operand : operands) {
      if (operand instanceof Condition condition && condition.arguments() != null) {
        values.addAll(condition.arguments());
      }
    }
    return values;
  }

  Mark mark() {
    String descriptors = operands.stream().map(Operand::descriptor).collect(Collectors.joining());
    return new Mark(kind, descriptors, constants);
  }
}
