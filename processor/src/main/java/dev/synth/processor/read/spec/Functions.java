package dev.synth.processor.read.spec;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import java.util.List;
import java.util.Optional;

/** Gives meaning to the helpers that specs call. */
@FunctionalInterface
public interface Functions {
  /**
   * A call of a {@link Method.Role#FUNCTION}, or empty if it cannot be modelled.
   *
   * @param arguments already converted to the types of the parameters
   */
  Optional<Result> call(Method helper, List<Expr> arguments);

  /**
   * What a call yields. Both terms may share parts, so compare and hash them by identity alone.
   *
   * @param defined that the helper returns without throwing
   */
  record Result(Expr value, Expr defined) {}
}
