package dev.synth.processor.plan;

import dev.synth.processor.logic.Type;
import dev.synth.processor.logic.Variable;
import java.util.List;

/** A method of the monitor, and the values that it needs from the user's code. */
public record Hook(String name, List<Argument> arguments) {
  /** One value. */
  public sealed interface Argument {
    Type type();

    /** A local or parameter, as it was before the node began. It is definitely assigned. */
    record Local(Variable variable) implements Argument {
      @Override
      public Type type() {
        return variable.type();
      }
    }

    /** The index of the array access that the hook stands before. */
    record Index() implements Argument {
      @Override
      public Type type() {
        return Type.INT;
      }
    }

    /** The value that the instruction after the hook is about to store. */
    record Stored(Type type) implements Argument {}
  }
}
