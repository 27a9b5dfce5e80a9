package dev.synth.processor.model.flow;

import dev.synth.processor.model.logic.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java expression as the JVM evaluates it: every member is resolved, and every conversion is
 * spelled out. Types are descriptors, and owners are internal names.
 */
public sealed interface Computation {
  /** The type of its value. */
  String type();

  /** A boxed primitive, a string or null. */
  record Constant(String type, @Nullable Object value) implements Computation {}

  /** {@code named.class}. */
  record ClassLiteral(String named) implements Computation {
    @Override
    public String type() {
      return "Ljava/lang/Class;";
    }
  }

  /** {@code this}. */
  record Self(String type) implements Computation {}

  /** One of the method's parameters. */
  record Parameter(String type, int index) implements Computation {}

  /** A pattern's variable. Each in a condition has a number of its own. */
  record Binding(String type, int number) implements Computation {}

  /** A field, which is static if it has no target. */
  record Field(String type, String owner, String name, @Nullable Computation target)
      implements Computation {}

  /** A call. The receiver, if there is one, is the first operand. */
  record Invoke(
      Dispatch dispatch,
      String owner,
      boolean ownerIsInterface,
      String name,
      String descriptor,
      List<Computation> operands)
      implements Computation {
    /** How the JVM finds the method. */
    public enum Dispatch {
      STATIC,
      VIRTUAL,
      SPECIAL
    }

    @Override
    public String type() {
      return descriptor.substring(descriptor.indexOf(')') + 1);
    }
  }

  /** {@code array[index]}. */
  record Element(String type, Computation array, Computation index) implements Computation {}

  /** {@code array.length}. */
  record Length(Computation array) implements Computation {
    @Override
    public String type() {
      return "I";
    }
  }

  /** The array that holds a call's variable arguments. */
  record Pack(String type, List<Computation> elements) implements Computation {}

  /** A conversion between two primitive types, or a checked cast between two reference types. */
  record Convert(String type, Computation operand) implements Computation {}

  /** {@code operand instanceof tested}, which sets the binding if it holds. */
  record InstanceOf(Computation operand, String tested, @Nullable Binding binding)
      implements Computation {
    @Override
    public String type() {
      return "Z";
    }
  }

  /** Any operator but the two that short-circuit. Only a shift has operands of different types. */
  record Binary(Operator operator, Computation left, Computation right) implements Computation {
    @Override
    public String type() {
      return operator.isComparison() ? "Z" : left.type();
    }
  }

  /** {@code condition ? then : otherwise}, with both results of one type. */
  record Conditional(Computation condition, Computation then, Computation otherwise)
      implements Computation {
    @Override
    public String type() {
      return then.type();
    }
  }
}
