package dev.synth.processor.read.source.when;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Syntax;
import java.util.Objects;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Java's operators on the checked parts of a {@code @When}. */
final class ConditionOperators {
  private static final Computation TRUE = new Computation.Constant("Z", true);
  private static final Computation FALSE = new Computation.Constant("Z", false);

  private final ConditionScope scope;
  private final Conversions conversions;

  ConditionOperators(ConditionScope scope) {
    this.scope = scope;
    this.conversions = scope.conversions();
  }

  Computation truth(Tree tree, Value value) {
    if (conversions.kind(value) != TypeKind.BOOLEAN) {
      throw scope.error(tree, "a boolean must stand here, and this is " + value.type());
    }
    return conversions.to(TypeKind.BOOLEAN, value);
  }

  Value unary(UnaryTree tree, Value operand) {
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return apply(Operator.XOR, TypeKind.BOOLEAN, truth(tree.getExpression(), operand), TRUE);
    }
    TypeKind kind = JavaTypes.promoted(conversions.kind(operand), TypeKind.INT);
    boolean complements = tree.getKind() == Tree.Kind.BITWISE_COMPLEMENT;
    if (complements ? !isIntegral(kind) : kind == TypeKind.NONE) {
      throw scope.error(tree, "this operator does not apply to " + operand.type());
    }
    Value other = conversions.constant(tree.getKind() == Tree.Kind.UNARY_PLUS ? 1 : -1);
    return apply(complements ? Operator.XOR : Operator.TIMES, kind, operand, other);
  }

  Value binary(BinaryTree tree, Value left, Value right) {
    Operator operator = Syntax.operator(tree);
    if (operator == Operator.AND || operator == Operator.OR) {
      Computation first = truth(tree.getLeftOperand(), left);
      Computation second = truth(tree.getRightOperand(), right);
      return conversions.value(
          TypeKind.BOOLEAN,
          operator == Operator.AND
              ? new Computation.Conditional(first, second, FALSE)
              : new Computation.Conditional(first, TRUE, second));
    }
    Value result = strict(operator, left, right);
    if (result == null) {
      throw scope.error(
          tree,
          "'%s' does not apply to %s and %s"
              .formatted(operator.symbol(), left.type(), right.type()));
    }
    return result;
  }

  /** An operator that evaluates both operands; null if it does not apply to them. */
  private @Nullable Value strict(Operator operator, Value left, Value right) {
    TypeKind one = conversions.kind(left);
    TypeKind other = conversions.kind(right);
    boolean areBoolean = one == TypeKind.BOOLEAN && other == TypeKind.BOOLEAN;
    TypeKind kind = areBoolean ? TypeKind.BOOLEAN : JavaTypes.promoted(one, other);
    if (operator == Operator.PLUS && (isString(left) || isString(right))) {
      return concatenate(left, right);
    } else if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      return equality(operator, kind, left, right);
    } else if (operator.isShift()) {
      return isIntegral(kind)
          ? apply(operator, JavaTypes.promoted(one, TypeKind.INT), left, right)
          : null;
    }
    boolean isBitwise =
        operator == Operator.BIT_AND || operator == Operator.BIT_OR || operator == Operator.XOR;
    boolean applies =
        isBitwise ? areBoolean || isIntegral(kind) : !areBoolean && kind != TypeKind.NONE;
    return applies ? apply(operator, kind, left, right) : null;
  }

  private @Nullable Value equality(Operator operator, TypeKind kind, Value left, Value right) {
    if (!left.isPrimitive() && !right.isPrimitive()) {
      return conversions.mayOverlap(left.type(), right.type())
          ? apply(operator, TypeKind.BOOLEAN, left.code(), right.code())
          : null;
    }
    return kind == TypeKind.NONE ? null : apply(operator, kind, left, right);
  }

  private Value concatenate(Value left, Value right) {
    TypeMirror string = conversions.string();
    String descriptor = "(%1$s)%1$s".formatted(conversions.descriptor(string));
    return conversions.value(
        string,
        conversions.call(
            string, "concat", descriptor, conversions.text(left), conversions.text(right)));
  }

  private Value apply(Operator operator, TypeKind kind, Value left, Value right) {
    return apply(
        operator,
        operator.isComparison() ? TypeKind.BOOLEAN : kind,
        conversions.to(kind, left),
        conversions.to(operator.isShift() ? TypeKind.INT : kind, right));
  }

  private Value apply(Operator operator, TypeKind result, Computation left, Computation right) {
    return conversions.value(result, new Computation.Binary(operator, left, right));
  }

  Value conditional(Computation condition, Value then, Value otherwise) {
    TypeMirror type = typeOfChoice(then, otherwise);
    if (type.getKind() == TypeKind.NULL) {
      return new Value(
          type,
          then.held(),
          new Computation.Conditional(condition, then.code(), otherwise.code()),
          false);
    }
    Computation code =
        new Computation.Conditional(
            condition,
            conversions.exactly(type, conversions.to(type, then)),
            conversions.exactly(type, conversions.to(type, otherwise)));
    return new Value(
        type, scope.types().erasure(type), code, then.isInferred() || otherwise.isInferred());
  }

  private TypeMirror typeOfChoice(Value then, Value otherwise) {
    TypeKind one = conversions.kind(then);
    TypeKind other = conversions.kind(otherwise);
    if (scope.types().isSameType(then.type(), otherwise.type())) {
      return then.type();
    }
    TypeKind kind = JavaTypes.promoted(one, other);
    if (fits(otherwise, one)) {
      kind = one;
    } else if (fits(then, other)) {
      kind = other;
    }
    return kind.isPrimitive()
        ? scope.types().getPrimitiveType(kind)
        : scope
            .generics()
            .common(conversions.boxed(then.type()), conversions.boxed(otherwise.type()));
  }

  /** Whether a result takes the other's type, where promotion would give both a wider one. */
  private boolean fits(Value result, TypeKind other) {
    TypeKind kind = conversions.kind(result);
    boolean isNarrow = other == TypeKind.BYTE || other == TypeKind.SHORT || other == TypeKind.CHAR;
    return (kind == other && kind.isPrimitive())
        || (kind == TypeKind.BYTE && other == TypeKind.SHORT)
        || (isNarrow
            && result.code() instanceof Computation.Constant constant
            && constant.value() instanceof Integer number
            && Objects.requireNonNull(JavaTypes.model(other)).domain().contains(number));
  }

  private boolean isString(Value value) {
    return JavaTypes.isString(scope.types().erasure(value.type()));
  }

  private static boolean isIntegral(TypeKind promoted) {
    return promoted == TypeKind.INT || promoted == TypeKind.LONG;
  }
}
