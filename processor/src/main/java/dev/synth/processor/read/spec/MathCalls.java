package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.MathTerms;
import java.util.List;

/** The methods of {@link Math} that a spec can call. */
final class MathCalls {
  private static final List<String> NAMES = List.of("min", "max", "abs", "floorDiv", "floorMod");

  private MathCalls() {}

  static Value call(Syntax node, List<Value> arguments) {
    String name = node.text();
    if (!NAMES.contains(name)) {
      throw node.error("a spec cannot call Math." + name + Spelling.suggest(name, NAMES));
    }
    int arity = name.equals("abs") ? 1 : 2;
    if (arguments.size() != arity || !arguments.stream().allMatch(v -> v.type().isIntegral())) {
      throw node.error("Math." + name + " takes " + (arity == 1 ? "one number" : "two numbers"));
    }
    Value last = arguments.get(arity - 1);
    Expr a = arguments.get(0).expr();
    Expr result =
        switch (name) {
          case "min" -> MathTerms.min(a, last.expr());
          case "max" -> MathTerms.max(a, last.expr());
          case "abs" -> MathTerms.abs(a);
          case "floorDiv" -> MathTerms.floorDiv(a, last.expr());
          default -> MathTerms.floorMod(a, last.expr());
        };
    Value value = Value.from(result, arguments);
    return name.startsWith("floor") ? value.provided(Arithmetic.isNonZero(last)) : value;
  }
}
