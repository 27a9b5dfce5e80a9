package dev.synth.processor.model.flow;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.MathFunction;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java expression with its names resolved. Operands are evaluated left to right. What cannot be
 * modelled is {@link Opaque}, and any operand of the other forms may be that.
 */
public sealed interface Term {
  /** A compile-time constant or an enum constant. */
  record Literal(Expr.Constant value) implements Term {}

  /** A shared scalar of this object, or a local. */
  record Use(Variable variable) implements Term {}

  /** An element of a shared array. */
  record Index(Variable array, Term index) implements Term {}

  /** A read of a whole shared array that keeps no reference to it, such as {@code clone()}. */
  record Copy(Variable array) implements Term {}

  /** {@code !operand}. Minus and complement are written with {@link Binary}. */
  record Not(Term operand) implements Term {}

  /** {@code AND} and {@code OR} short-circuit. */
  record Binary(Operator operator, Term left, Term right) implements Term {}

  /** {@code condition ? then : otherwise}. */
  record Conditional(Term condition, Term then, Term otherwise) implements Term {}

  /** A cast, {@code ordinal()}, or a conversion that Java implies. */
  record Cast(Type type, Term operand) implements Term {}

  /** A switch expression whose arms are all expressions. */
  record Select(Term selector, List<Arm> arms, Term otherwise) implements Term {
    /** The result for some values of the selector. */
    public record Arm(List<Expr.Constant> values, Term result) {}
  }

  /** A method of {@code Math} that the model knows. */
  record Intrinsic(MathFunction function, List<Term> arguments) implements Term {}

  /**
   * Any assignment, increment or initialiser. The conversion to the target's type is implied.
   *
   * @param target a {@link Use} or an {@link Index}
   * @param operator of a compound assignment or an increment
   * @param yieldsOld whether it is postfix
   */
  record Assign(Term target, @Nullable Operator operator, Term value, boolean yieldsOld)
      implements Term {}

  /** A call on this object, or a static call, of the {@link Method} with this key. */
  record Call(String method, List<Term> arguments) implements Term {}

  /**
   * Anything else. Its operands are evaluated, then it acts, and its value is unknown.
   *
   * @param name the method that it invokes or the field that it uses; empty if neither
   * @param clobbers the locals that it assigns in ways that the operands do not show
   */
  record Opaque(Effect effect, String name, List<Term> operands, List<Variable> clobbers)
      implements Term {
    /** What it may do besides yielding a value. */
    public enum Effect {
      /** Nothing: a string literal, {@code this}, a lambda, an unmodelled local, a comparison. */
      NONE,
      /** Reads or writes an unmodelled field of this object, and cannot throw. */
      FIELD,
      /** Runs no foreign code but may throw or use other objects: a cast, an array element. */
      ACCESS,
      /** Runs code that the model does not see: a method or a constructor. */
      CALL,
      /** Throws its operand: an arm of a switch expression. */
      THROW
    }
  }
}
