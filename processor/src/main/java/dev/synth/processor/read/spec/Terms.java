package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.spec.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves and type-checks the parts of a spec that speak of one state. */
final class Terms {
  private final Names names;
  private final Limits limits;
  private final Premises premises;
  private final Places places;
  private final Ranges ranges;
  private final Calls calls;

  Terms(Names names, Functions functions, Limits limits, Premises premises) {
    this.names = names;
    this.limits = limits;
    this.premises = premises;
    this.places = new Places(this, names, limits);
    this.ranges = new Ranges(this, names, limits);
    this.calls = new Calls(this, names, functions, limits);
  }

  Places places() {
    return places;
  }

  Ranges ranges() {
    return ranges;
  }

  static SpecError notAValue(Syntax node) {
    return node.error(
        "a temporal formula is not a value; combine formulas with !, &&, ||, -> and <-> only");
  }

  Value condition(Syntax node, Scope scope) {
    Value value = value(node, scope);
    if (value.type() != Type.BOOLEAN) {
      throw node.errorAtStart(
          "expected a condition, found " + value.type() + "; compare it with something");
    }
    return value;
  }

  Expr.Constant constant(Syntax node, Scope scope, String what) {
    Value value = value(node, scope.mixed());
    if (value.expr() instanceof Expr.Constant constant
        && constant.type().isIntegral()
        && (scope.dead() || Exprs.isTrue(value.defined()))) {
      return constant;
    }
    throw node.errorAtStart(what + " must be a constant whole number");
  }

  /** An index into an array or into a method's threads, defined where it is in bounds. */
  Value index(Syntax node, Scope scope, String indexed, int length) {
    limits.spend(2, node);
    Value index = value(node, scope.mixed());
    if (!Arithmetic.widens(index.type(), Type.INT)) {
      throw node.errorAtStart("an index must be an int, found " + index.type());
    }
    Domain bounds = new Domain(0, length - 1L);
    if (index.expr() instanceof Expr.Constant constant
        && !bounds.contains(constant.value())
        && !scope.dead()) {
      throw node.errorAtStart(
          "index "
              + constant.value()
              + " is outside "
              + indexed
              + "["
              + bounds
              + "]; wrap it with %, or rule it out with a condition such as i > 0 -> ...");
    }
    Value widened = index.with(Exprs.cast(Type.INT, index.expr()));
    return bounds.contains(index.possible())
        ? widened
        : widened.provided(Exprs.within(index.expr(), bounds));
  }

  Value value(Syntax node, Scope scope) {
    limits.spend(1, node);
    return switch (node.form()) {
      case LITERAL -> Value.of(Objects.requireNonNull(node.token().literal()));
      case NAME -> name(node, scope, null);
      case MEMBER -> member(node, scope);
      case INDEX -> element(node, scope);
      case CALL -> calls.call(node, scope.mixed());
      case LABEL -> places.query("inside", node, scope);
      case GROUP -> value(node.first(), scope);
      case NOT -> not(node, scope);
      case UNARY -> Arithmetic.unary(node, value(node.first(), scope));
      case CAST -> Arithmetic.cast(node, value(node.first(), scope));
      case BINARY -> binary(node, scope);
      case CONDITIONAL -> conditional(node, scope);
      case AND, OR -> chain(node, scope);
      case IMPLIES -> implication(node, scope);
      case IFF ->
          Arithmetic.binary(
              node,
              Operator.EQUAL,
              condition(node.first(), scope.mixed()),
              condition(node.last(), scope.mixed()));
      case FORALL, EXISTS ->
          Value.join(node.is(Form.FORALL), ranges.expand(node, scope, this::condition));
      case PREFIX, UNTIL, WEAK_UNTIL, INITIALLY -> throw notAValue(node);
    };
  }

  private Value name(Syntax node, Scope scope, @Nullable Type expected) {
    if (node.token().is("true") || node.token().is("false")) {
      return Value.of(Exprs.truth(node.token().is("true")));
    }
    Scope.Binding binding = scope.find(node.text());
    if (binding == null) {
      return fieldOrConstant(node, scope, expected);
    }
    if (binding.operation() != null) {
      throw node.error(
          "'" + node.text() + "' is a caller, not a number; use it only as its operation's index");
    }
    return Value.of(binding.value());
  }

  private Value fieldOrConstant(Syntax node, Scope scope, @Nullable Type expected) {
    String name = node.text();
    Variable field = names.field(name);
    if (field == null) {
      return Value.of(names.constant(node, name, expected, scope));
    }
    if (field.isArray()) {
      throw node.error("'" + name + "' is an array; write " + name + "[i] or " + name + ".length");
    }
    return Value.of(new Expr.Read(field));
  }

  private Value member(Syntax node, Scope scope) {
    Syntax target = node.first();
    if (target.dottedName().equals("this")) {
      return fieldOrConstant(node, scope, null);
    }
    Variable field = field(target, scope);
    if (field != null && field.isArray() && node.token().is("length")) {
      return Value.of(Exprs.integer(field.length()));
    }
    if (places.namesThreads(target)) {
      return places.local(node, scope);
    }
    if (field == null && !node.dottedName().isEmpty() && !names.isDeclared(target.dottedName())) {
      return Value.of(names.constant(node, node.dottedName(), null, scope));
    }
    if (field != null && field.isArray()) {
      throw node.error("an array has no member '" + node.text() + "'; it has only length");
    }
    throw node.error(value(target, scope).type() + " has no member '" + node.text() + "'");
  }

  private Value element(Syntax node, Scope scope) {
    Syntax target = node.first();
    Variable array = field(target, scope);
    if (array != null && array.isArray()) {
      Value index = index(node.last(), scope, array.name(), array.length());
      return index.with(new Expr.Element(array, index.expr()));
    }
    if (places.namesThreads(node)) {
      throw node.errorAtStart(
          "a thread is not a value; write inside("
              + target.text()
              + "[i]) or "
              + target.text()
              + "[i]@label");
    }
    throw node.error("expected a @Shared array before '[', found " + value(target, scope).type());
  }

  /** The shared field that {@code x} or {@code this.x} names, if any. */
  private @Nullable Variable field(Syntax node, Scope scope) {
    if (node.is(Form.GROUP)) {
      return field(node.first(), scope);
    }
    boolean bare = node.is(Form.NAME) && scope.find(node.text()) == null;
    boolean qualified = node.is(Form.MEMBER) && node.first().dottedName().equals("this");
    return bare || qualified ? names.field(node.text()) : null;
  }

  private Value not(Syntax node, Scope scope) {
    Value operand = value(node.first(), scope.negated());
    if (operand.type() != Type.BOOLEAN) {
      throw node.error(
          "'!' needs a condition, found "
              + operand.type()
              + "; to negate a comparison write !(a == b)");
    }
    return operand.not();
  }

  private Value binary(Syntax node, Scope scope) {
    Operator operator = Objects.requireNonNull(Arithmetic.operator(node.text()));
    Scope inner =
        operator == Operator.BIT_AND || operator == Operator.BIT_OR ? scope : scope.mixed();
    limits.spend(operator.isDivision() ? Limits.COMPOUND : 0, node);
    if (node.first().is(Form.NAME) && names.isAmbiguous(node.first().text())) {
      Value right = value(node.last(), inner);
      return Arithmetic.binary(node, operator, name(node.first(), inner, right.type()), right);
    }
    Value left = value(node.first(), inner);
    Value right =
        node.last().is(Form.NAME)
            ? name(node.last(), inner, left.type())
            : value(node.last(), inner);
    limits.spend(1, node);
    return Arithmetic.binary(node, operator, left, right);
  }

  private Value conditional(Syntax node, Scope scope) {
    limits.spend(Limits.COMPOUND, node);
    Value test = condition(node.first(), scope.mixed());
    Value then = value(node.parts().get(1), scope.deadIf(Exprs.isFalse(test.expr())));
    Value otherwise = value(node.last(), scope.deadIf(Exprs.isTrue(test.expr())));
    return Arithmetic.conditional(node, test, then, otherwise);
  }

  private Value chain(Syntax node, Scope scope) {
    boolean all = node.is(Form.AND);
    limits.spend(node.parts().size(), node);
    List<Value> parts = new ArrayList<>();
    Scope inner = scope;
    for (Syntax part : node.parts()) {
      Value value = condition(part, inner);
      parts.add(value);
      inner = inner.deadIf(all ? Exprs.isFalse(value.expr()) : Exprs.isTrue(value.expr()));
    }
    return Value.join(all, parts);
  }

  private Value implication(Syntax node, Scope scope) {
    limits.spend(Limits.COMPOUND, node);
    Value premise = condition(node.first(), scope.negated());
    premises.add(node, premise, scope);
    Value conclusion = condition(node.last(), scope.deadIf(Exprs.isFalse(premise.expr())));
    return Value.join(false, List.of(premise.not(), conclusion));
  }
}
