package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.logic.MathFunction;
import java.util.List;
import java.util.stream.Stream;

/** The methods of {@link Math} that a spec can call. */
final class MathCalls {
  private MathCalls() {}

  static Value call(Syntax node, List<Value> arguments) {
    String name = node.text();
    MathFunction function = MathFunction.named(name).orElseThrow(() -> unknown(node));
    int arity = function == MathFunction.ABS ? 1 : 2;
    if (arguments.size() != arity || !arguments.stream().allMatch(v -> v.type().isIntegral())) {
      throw node.error("Math." + name + " takes " + (arity == 1 ? "one number" : "two numbers"));
    }
    Value last = arguments.get(arity - 1);
    Value value = Value.from(function.apply(arguments.get(0).expr(), last.expr()), arguments);
    return function.isDivision() ? value.provided(Arithmetic.isNonZero(last)) : value;
  }

  private static SpecError unknown(Syntax node) {
    List<String> known = Stream.of(MathFunction.values()).map(MathFunction::methodName).toList();
    return node.error(
        "a spec cannot call Math." + node.text() + Spelling.suggest(node.text(), known));
  }
}
