package dev.synth.processor.write.plan;

import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.List;

/** A method of the monitor, and the values that it needs from the user's code. */
public record Hook(String name, List<Argument> arguments) {
  /** One value. */
  public sealed interface Argument {
    /** A local or parameter, as it was before the node began. It is definitely assigned. */
    record Local(Variable variable) implements Argument {}

    /** The {@code int} index of the array access that the hook stands before. */
    record Index() implements Argument {}

    /** The value that the instruction after the hook is about to store. */
    record Stored(Type type) implements Argument {}

    /**
     * The method's {@code @Timeout} parameter, a {@code java.time.Duration}, as it was on entry.
     */
    record Timeout() implements Argument {}

    /**
     * A {@code java.util.function.BooleanSupplier} that evaluates a {@code @When} on this object
     * and one call's arguments. The monitor calls it under its locks, as atomic code.
     *
     * <p>Only a condition with opaque parts is passed. It goes to an operation's own begin or start
     * hook, or to the step of a node whose first access is an unconditional call of the helper.
     *
     * @param method the key of the method that has the condition
     */
    record Condition(String method) implements Argument {}
  }
}
