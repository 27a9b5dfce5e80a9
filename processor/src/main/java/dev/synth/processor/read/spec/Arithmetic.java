package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Java's typing rules and operators on resolved values. */
final class Arithmetic {
  private static final Map<String, Operator> BY_SYMBOL =
      Arrays.stream(Operator.values()).collect(Collectors.toMap(Operator::symbol, each -> each));

  private Arithmetic() {}

  static @Nullable Operator operator(String symbol) {
    return BY_SYMBOL.get(symbol);
  }

  /** Whether Java converts one type to the other without a cast. */
  static boolean widens(Type from, Type to) {
    return from.equals(to)
        || (from.isIntegral() && to.isIntegral() && to.domain().contains(from.domain()));
  }

  static Value unary(Syntax node, Value operand) {
    if (!operand.type().isIntegral()) {
      throw node.error("'" + node.text() + "' needs a number, found " + operand.type());
    }
    Expr number = operand.expr();
    return operand.with(
        switch (node.text()) {
          case "-" -> Exprs.binary(Operator.MINUS, Exprs.integer(0), number);
          case "~" -> Exprs.binary(Operator.XOR, number, Exprs.integer(-1));
          default -> Exprs.cast(Operator.PLUS.resultType(number.type(), Type.INT), number);
        });
  }

  static Value cast(Syntax node, Value operand) {
    Type type = Type.Primitive.valueOf(node.text().toUpperCase(Locale.ROOT));
    if (!areAlike(type, operand.type())) {
      throw node.error(
          "cannot cast " + operand.type() + " to " + type + advice(operand.type(), type));
    }
    return operand.with(Exprs.cast(type, operand.expr()));
  }

  static Value binary(Syntax node, Operator operator, Value left, Value right) {
    if (!accepts(operator, left.type(), right.type())) {
      boolean chained =
          operator.isComparison()
              && left.type() == Type.BOOLEAN
              && right.type().isIntegral()
              && node.first().is(Syntax.Form.BINARY);
      throw node.error(
          "'"
              + node.text()
              + "' cannot take "
              + left.type()
              + " and "
              + right.type()
              + (chained
                  ? "; write a < b && b < c for a < b < c"
                  : advice(left.type(), right.type())));
    }
    Operator applied = left.type() == Type.BOOLEAN ? onBooleans(operator) : operator;
    Value result =
        Value.from(Exprs.binary(applied, left.expr(), right.expr()), List.of(left, right));
    return operator.isDivision() ? result.provided(isNonZero(right)) : result;
  }

  static Value conditional(Syntax node, Value test, Value then, Value otherwise) {
    if (!areAlike(then.type(), otherwise.type())) {
      throw node.error(
          "the branches of '?' must be alike, found " + then.type() + " and " + otherwise.type());
    }
    boolean mixesShorts =
        widens(then.type(), Type.Primitive.SHORT) && widens(otherwise.type(), Type.Primitive.SHORT);
    Expr chosen = Exprs.conditional(test.expr(), then.expr(), otherwise.expr());
    Type type =
        then.type().equals(otherwise.type())
            ? then.type()
            : mixesShorts
                ? Type.Primitive.SHORT
                : Operator.PLUS.resultType(then.type(), otherwise.type());
    return test.with(Exprs.cast(type, chosen))
        .provided(Exprs.conditional(test.expr(), then.defined(), otherwise.defined()));
  }

  static Expr isNonZero(Value divisor) {
    return divisor.possible().contains(0)
        ? Exprs.binary(Operator.NOT_EQUAL, divisor.expr(), Exprs.integer(0))
        : Exprs.TRUE;
  }

  private static boolean accepts(Operator operator, Type left, Type right) {
    return switch (operator) {
      case EQUAL, NOT_EQUAL -> areAlike(left, right);
      case BIT_AND, BIT_OR, XOR -> areAlike(left, right) && left instanceof Type.Primitive;
      default -> left.isIntegral() && right.isIntegral();
    };
  }

  private static Operator onBooleans(Operator operator) {
    return switch (operator) {
      case BIT_AND -> Operator.AND;
      case BIT_OR -> Operator.OR;
      case XOR -> Operator.NOT_EQUAL;
      default -> operator;
    };
  }

  private static boolean areAlike(Type left, Type right) {
    return left.equals(right) || (left.isIntegral() && right.isIntegral());
  }

  private static String advice(Type left, Type right) {
    if (left == Type.BOOLEAN || right == Type.BOOLEAN) {
      return "; check the brackets, or write (p ? 1 : 0) for a number";
    }
    return "; ordinal() gives an enum's number";
  }
}
