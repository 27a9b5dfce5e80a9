package dev.synth.processor.read.source.names;

import com.sun.source.tree.Tree;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Java's operators on boxed constants. Null stands for a result that is no constant. */
final class Arithmetic {
  private Arithmetic() {}

  /** Any constant but a string as a number. A boolean is 0 or 1. */
  static Number number(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    } else if (value instanceof Character letter) {
      return (int) letter;
    }
    return (Number) value;
  }

  static @Nullable Object converted(Object value, TypeKind kind) {
    Number number = number(value);
    return switch (kind) {
      case BOOLEAN -> number.intValue() != 0;
      case BYTE -> number.byteValue();
      case SHORT -> number.shortValue();
      case CHAR -> (char) number.intValue();
      case INT -> number.intValue();
      case LONG -> number.longValue();
      case FLOAT -> number.floatValue();
      case DOUBLE -> number.doubleValue();
      default -> null;
    };
  }

  static @Nullable Object unary(Tree.Kind kind, Object operand) {
    return switch (kind) {
      case LOGICAL_COMPLEMENT -> binary(Operator.XOR, operand, true);
      case BITWISE_COMPLEMENT -> binary(Operator.XOR, operand, -1);
      // Unlike subtraction from zero, this gives -0.0 its sign.
      case UNARY_MINUS -> binary(Operator.TIMES, operand, -1);
      case UNARY_PLUS -> binary(Operator.TIMES, operand, 1);
      default -> null;
    };
  }

  static @Nullable Object binary(Operator operator, Object left, Object right) {
    if (left instanceof String || right instanceof String) {
      return switch (operator) {
        case PLUS -> String.valueOf(left) + right;
        case EQUAL -> left.equals(right);
        case NOT_EQUAL -> !left.equals(right);
        default -> null;
      };
    }
    TypeKind kind =
        left instanceof Boolean && right instanceof Boolean
            ? TypeKind.BOOLEAN
            : JavaTypes.promoted(
                JavaTypes.kindOf(left),
                operator.isShift() ? TypeKind.INT : JavaTypes.kindOf(right));
    Object first = converted(left, kind);
    Object second = converted(right, kind);
    if (first == null || second == null) {
      return null;
    }
    Type integral = JavaTypes.model(kind);
    Object result =
        integral == null
            ? floating(operator, number(first).doubleValue(), number(second).doubleValue())
            : integral(operator, number(first).longValue(), number(second).longValue(), integral);
    return result == null
        ? null
        : converted(result, operator.isComparison() ? TypeKind.BOOLEAN : kind);
  }

  private static @Nullable Long integral(Operator operator, long left, long right, Type type) {
    return operator.isDivision() && right == 0 ? null : operator.apply(left, right, type);
  }

  /** A double has enough digits that rounding its result to float gives float's own result. */
  private static @Nullable Object floating(Operator operator, double left, double right) {
    return switch (operator) {
      case PLUS -> left + right;
      case MINUS -> left - right;
      case TIMES -> left * right;
      case DIVIDE -> left / right;
      case REMAINDER -> left % right;
      case EQUAL -> left == right;
      case NOT_EQUAL -> left != right;
      case LESS -> left < right;
      case AT_MOST -> left <= right;
      case GREATER -> left > right;
      case AT_LEAST -> left >= right;
      default -> null;
    };
  }
}
