package dev.synth.processor.read.spec;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.spec.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Expands quantifiers. */
final class Ranges {
  private final Terms terms;
  private final Names names;
  private final Limits limits;

  Ranges(Terms terms, Names names, Limits limits) {
    this.terms = terms;
    this.names = names;
    this.limits = limits;
  }

  /** The body resolved for each value. Without a live value it is checked once and dropped. */
  <T> List<T> expand(Syntax node, Scope scope, BiFunction<Syntax, Scope, T> resolve) {
    if (scope.find(node.text()) != null) {
      throw node.error("'" + node.text() + "' is already a quantified variable; rename this one");
    }
    Scope inner = node.is(Form.FORALL) ? scope : scope.within(Scope.Level.TOP);
    Type type = Type.INT;
    Domain values;
    if (node.parts().size() == 2) {
      Method method = method(node.first());
      if (method.isOperation()) {
        return List.of(resolve.apply(node.last(), caller(node, method, inner)));
      }
      values = new Domain(0, method.threads() - 1L);
    } else {
      Expr.Constant low = terms.constant(node.first(), scope, "the start of a range");
      Expr.Constant high = terms.constant(node.parts().get(1), scope, "the end of a range");
      type = Operator.PLUS.resultType(low.type(), high.type());
      values = new Domain(low.value(), high.value());
    }
    boolean dead = scope.dead() || values.min() > values.max();
    long size = dead ? 1 : values.size();
    limits.spend(Math.min(size, Limits.MAX_SIZE + 1L), node);
    List<T> instances = new ArrayList<>();
    for (long i = 0; i < size; i++) {
      Expr value = Exprs.constant(type, values.min() + i);
      instances.add(resolve.apply(node.last(), inner.deadIf(dead).bind(node.text(), value, null)));
    }
    return dead ? List.of() : instances;
  }

  private Method method(Syntax domain) {
    if (!domain.is(Form.NAME)
        || (!names.isMethod(domain.text()) && names.isDeclared(domain.text()))) {
      throw domain.errorAtStart("expected a thread method, or a range such as 0..N - 1");
    }
    return names.entry(domain, null);
  }

  private static Scope caller(Syntax node, Method operation, Scope scope) {
    if (scope.level() != Scope.Level.OUTERMOST) {
      throw node.errorAtStart(
          "operation '"
              + operation.name()
              + "' has any number of callers, so only one forall at"
              + " the start of a spec or conjunct can range over them; elsewhere use count(...)"
              + " or waiting(...)");
    }
    return scope
        .within(Scope.Level.TOP)
        .bind(node.text(), new Expr.Self(node.text(), 0), operation.key());
  }
}
