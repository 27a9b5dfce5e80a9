package dev.synth.processor.model.logic;

import dev.synth.processor.model.logic.Expr.Binary;
import dev.synth.processor.model.logic.Expr.Constant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Builds terms, folding what is constant. */
public final class Exprs {
  public static final Expr TRUE = new Constant(Type.BOOLEAN, 1, null);
  public static final Expr FALSE = new Constant(Type.BOOLEAN, 0, null);

  private Exprs() {}

  public static Expr constant(Type type, long value) {
    return new Constant(type, value, null);
  }

  public static Expr integer(int value) {
    return constant(Type.INT, value);
  }

  /** A read of a scalar, or of each element of an array. */
  public static List<Expr> cells(Variable variable) {
    return variable.isArray()
        ? IntStream.range(0, variable.length())
            .<Expr>mapToObj(index -> new Expr.Element(variable, integer(index)))
            .toList()
        : List.of(new Expr.Read(variable));
  }

  public static Expr truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static boolean isTrue(Expr condition) {
    return condition instanceof Constant constant && constant.value() != 0;
  }

  public static boolean isFalse(Expr condition) {
    return condition instanceof Constant constant && constant.value() == 0;
  }

  public static Expr not(Expr operand) {
    if (operand instanceof Constant constant) {
      return truth(constant.value() == 0);
    }
    if (operand instanceof Expr.Not not) {
      return not.operand();
    }
    if (operand instanceof Binary binary && binary.operator().isComparison()) {
      return new Binary(binary.operator().negated(), binary.left(), binary.right(), Type.BOOLEAN);
    }
    return new Expr.Not(operand);
  }

  public static Expr and(Expr left, Expr right) {
    if (isFalse(left) || isFalse(right)) {
      return FALSE;
    }
    if (isTrue(left) || left == right) {
      return right;
    }
    return isTrue(right) ? left : new Binary(Operator.AND, left, right, Type.BOOLEAN);
  }

  public static Expr or(Expr left, Expr right) {
    if (isTrue(left) || isTrue(right)) {
      return TRUE;
    }
    if (isFalse(left) || left == right) {
      return right;
    }
    return isFalse(right) ? left : new Binary(Operator.OR, left, right, Type.BOOLEAN);
  }

  /** The conjunction, as a balanced tree so that long ones do not nest deeply. */
  public static Expr all(List<Expr> parts) {
    return parts.isEmpty() ? TRUE : balanced(Operator.AND, parts);
  }

  /** The disjunction, as a balanced tree. */
  public static Expr any(List<Expr> parts) {
    return parts.isEmpty() ? FALSE : balanced(Operator.OR, parts);
  }

  private static Expr balanced(Operator operator, List<Expr> parts) {
    int half = (parts.size() + 1) / 2;
    return parts.size() == 1
        ? parts.get(0)
        : binary(
            operator,
            balanced(operator, parts.subList(0, half)),
            balanced(operator, parts.subList(half, parts.size())));
  }

  /** The operands must be well typed for the operator. */
  public static Expr binary(Operator operator, Expr left, Expr right) {
    if (operator == Operator.AND) {
      return and(left, right);
    }
    if (operator == Operator.OR) {
      return or(left, right);
    }
    Type type = operator.resultType(left.type(), right.type());
    if (left instanceof Constant a && right instanceof Constant b) {
      return constant(type, operator.apply(a.value(), b.value(), type));
    }
    return new Binary(operator, left, right, type);
  }

  public static Expr equal(Expr left, Expr right) {
    return binary(Operator.EQUAL, left, right);
  }

  /** As {@link #equal}, but true at once for what is plainly one term. */
  public static Expr same(Expr left, Expr right) {
    return left == right || (Subterms.isSmall(left) && left.equals(right))
        ? TRUE
        : equal(left, right);
  }

  /** The operands of a conjunction, however it is bracketed. */
  public static List<Expr> conjuncts(Expr condition) {
    List<Expr> parts = new ArrayList<>();
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> open = new ArrayDeque<>(List.of(condition));
    while (!open.isEmpty()) {
      Expr part = open.pop();
      if (!seen.add(part)) {
        continue;
      }
      if (part instanceof Binary binary && binary.operator() == Operator.AND) {
        open.push(binary.right());
        open.push(binary.left());
      } else if (!isTrue(part)) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** A condition without guesses under which another has the given outcome whatever is guessed. */
  public static Expr surely(Expr condition, boolean outcome) {
    if (!Subterms.hasGuess(condition)) {
      return outcome ? condition : not(condition);
    } else if (condition instanceof Expr.Not not) {
      return surely(not.operand(), !outcome);
    } else if (condition instanceof Binary binary
        && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)
        && Subterms.isSmall(condition)) {
      return binary(
          (binary.operator() == Operator.AND) == outcome ? Operator.AND : Operator.OR,
          surely(binary.left(), outcome),
          surely(binary.right(), outcome));
    }
    return FALSE;
  }

  public static Expr conditional(Expr condition, Expr then, Expr otherwise) {
    Type type =
        then.type().equals(otherwise.type())
            ? then.type()
            : Operator.PLUS.resultType(then.type(), otherwise.type());
    if (condition instanceof Constant || then == otherwise) {
      return cast(type, isFalse(condition) ? otherwise : then);
    }
    if (type == Type.BOOLEAN && then instanceof Constant) {
      return isTrue(then) ? or(condition, otherwise) : and(not(condition), otherwise);
    }
    if (type == Type.BOOLEAN && otherwise instanceof Constant) {
      return isTrue(otherwise) ? or(not(condition), then) : and(condition, then);
    }
    if (then instanceof Constant && then.equals(otherwise)) {
      return then;
    }
    return new Expr.Conditional(condition, then, otherwise, type);
  }

  public static Expr cast(Type type, Expr operand) {
    if (operand.type().equals(type)) {
      return operand;
    }
    if (operand instanceof Constant constant) {
      long value = narrow(type, constant.value());
      return new Constant(type, value, value == constant.value() ? constant.name() : null);
    }
    return new Expr.Cast(type, operand);
  }

  /** Java's conversion of a value to a type. */
  public static long narrow(Type type, long value) {
    if (!(type instanceof Type.Primitive primitive)) {
      return value;
    }
    return switch (primitive) {
      case BYTE -> (byte) value;
      case SHORT -> (short) value;
      case CHAR -> (char) value;
      case INT -> (int) value;
      case BOOLEAN, LONG -> value;
    };
  }

  /** That a value lies in a domain. Bounds that its type keeps anyway are left out. */
  public static Expr within(Expr value, Domain domain) {
    Domain possible = value.type().domain();
    Type type = value.type() == Type.LONG ? Type.LONG : Type.INT;
    return and(
        possible.min() >= domain.min()
            ? TRUE
            : binary(Operator.AT_LEAST, value, constant(type, domain.min())),
        possible.max() <= domain.max()
            ? TRUE
            : binary(Operator.AT_MOST, value, constant(type, domain.max())));
  }
}
