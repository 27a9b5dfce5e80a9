package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.spec.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Resolves calls: of the queries on places, of helpers, of {@link Math} and of {@code ordinal}. */
final class Calls {
  private final Terms terms;
  private final Names names;
  private final Functions functions;
  private final Limits limits;

  Calls(Terms terms, Names names, Functions functions, Limits limits) {
    this.terms = terms;
    this.names = names;
    this.functions = functions;
    this.limits = limits;
  }

  Value call(Syntax node, Scope scope) {
    Syntax callee = node.first();
    if (callee.is(Form.NAME)) {
      return isQuery(node) ? query(node, scope) : helper(node, scope);
    }
    if (!callee.is(Form.MEMBER)) {
      throw new SpecError(callee.end(), "expected an operator before '('");
    }
    String qualifier = callee.first().dottedName();
    if (names.isOwner(qualifier)) {
      return helper(node, scope);
    }
    if (qualifier.equals("Math") || qualifier.equals("java.lang.Math")) {
      limits.spend(4L * Limits.COMPOUND, node);
      return MathCalls.call(node, arguments(node, scope));
    }
    if (node.token().is("ordinal") && node.parts().size() == 1) {
      return ordinal(node, terms.value(callee.first(), scope));
    }
    throw node.error(
        "a spec cannot call '"
            + node.text()
            + "'; it can call this class's helpers, ordinal() and"
            + " Math.min, max, abs, floorDiv and floorMod");
  }

  private static Value ordinal(Syntax node, Value target) {
    if (!(target.type() instanceof Type.Enumeration)) {
      throw node.error("ordinal() needs an enum, found " + target.type());
    }
    // A cast would keep the constant's name, which is not the name of a number.
    return target.with(
        target.expr() instanceof Expr.Constant constant
            ? Exprs.constant(Type.INT, constant.value())
            : Exprs.cast(Type.INT, target.expr()));
  }

  /** A helper may share a query's name; the argument then tells which is meant. */
  private boolean isQuery(Syntax node) {
    if (!Places.QUERIES.contains(node.text())) {
      return false;
    }
    return helpers(node.text()).isEmpty()
        || (node.parts().size() == 2
            && (node.last().is(Form.LABEL) || terms.places().namesThreads(node.last())));
  }

  private Value query(Syntax node, Scope scope) {
    if (node.parts().size() != 2) {
      throw node.error(node.text() + " takes one place, as in " + node.text() + "(worker)");
    }
    return terms.places().query(node.text(), node.last(), scope);
  }

  private List<Method> helpers(String name) {
    return names.methods(name).stream().filter(m -> m.role() == Method.Role.FUNCTION).toList();
  }

  private Value helper(Syntax node, Scope scope) {
    String name = node.text();
    if (helpers(name).isEmpty()) {
      throw noHelper(node);
    }
    List<Value> arguments = arguments(node, scope);
    List<Type> given = arguments.stream().map(Value::type).toList();
    Method helper = choose(node, names.methods(name), given);
    if (helper.role() != Method.Role.FUNCTION) {
      throw impure(node);
    }
    List<Type> declared = parameterTypes(helper);
    List<Expr> converted = new ArrayList<>();
    for (int i = 0; i < declared.size(); i++) {
      converted.add(Exprs.cast(declared.get(i), arguments.get(i).expr()));
    }
    Functions.Result result =
        (helper.result() == null
                ? Optional.<Functions.Result>empty()
                : functions.call(helper, converted))
            .orElseThrow(
                () ->
                    node.error(
                        "helper '"
                            + name
                            + "' cannot be modelled; have it return a boolean, an"
                            + " integer or an enum, with no recursion or unbounded loop"));
    limits.spend(result.value(), node);
    limits.spend(result.defined(), node);
    return Value.from(result.value(), arguments).provided(result.defined());
  }

  private SpecError noHelper(Syntax node) {
    String name = node.text();
    if (names.isMethod(name)) {
      return impure(node);
    }
    List<String> known = new ArrayList<>(names.helperNames());
    known.addAll(Places.QUERIES);
    known.addAll(List.of("initially", "AG", "AF", "AX", "EG", "EF", "EX"));
    return node.error(
        "no helper '"
            + name
            + "' that a spec can call"
            + Spelling.suggest(
                name, known, "it must compute from @Shared fields and constants alone"));
  }

  private static SpecError impure(Syntax node) {
    return node.error(
        "a spec cannot call '"
            + node.text()
            + "'; a helper must compute from its arguments,"
            + " @Shared fields and constants alone, and change nothing");
  }

  private List<Value> arguments(Syntax node, Scope scope) {
    List<Value> arguments = new ArrayList<>();
    for (Syntax argument : node.parts().subList(1, node.parts().size())) {
      arguments.add(terms.value(argument, scope));
    }
    return arguments;
  }

  /** The most specific overload that accepts the arguments, as Java chooses it. */
  private static Method choose(Syntax node, List<Method> overloads, List<Type> given) {
    List<Method> applicable = overloads.stream().filter(m -> accepts(m, given)).toList();
    for (Method method : applicable) {
      if (applicable.stream().allMatch(other -> accepts(other, parameterTypes(method)))) {
        return method;
      }
    }
    String call = signature(node.text(), given);
    throw node.error(
        applicable.isEmpty()
            ? "no helper fits " + call + "; there is " + signatures(overloads)
            : call + " could mean " + signatures(applicable) + "; cast an argument");
  }

  private static boolean accepts(Method method, List<Type> given) {
    List<Type> declared = parameterTypes(method);
    return method.parameters().size() == given.size()
        && declared.size() == given.size()
        && IntStream.range(0, given.size())
            .allMatch(i -> Arithmetic.widens(given.get(i), declared.get(i)));
  }

  /** The types of those parameters that can be modelled. */
  private static List<Type> parameterTypes(Method method) {
    return method.parameters().stream()
        .flatMap(parameter -> Stream.ofNullable(parameter.variable()))
        .map(Variable::type)
        .toList();
  }

  private static String signatures(List<Method> methods) {
    return methods.stream()
        .map(method -> signature(method.name(), parameterTypes(method)))
        .collect(Collectors.joining(" or "));
  }

  private static String signature(String name, List<Type> types) {
    return types.stream().map(Type::toString).collect(Collectors.joining(", ", name + "(", ")"));
  }
}
