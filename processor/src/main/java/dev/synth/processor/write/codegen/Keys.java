package dev.synth.processor.write.codegen;

import dev.synth.internal.Gaps;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Chooses what to sort a guard's waiters by, and writes the {@link Gaps} that let a search skip
 * them. A gap may be too short but never too long, so any part that is not understood counts as 0.
 */
final class Keys {
  private static final String NONE = "0";
  private static final String GAPS = Gaps.class.getName();

  private final Expr guard;
  private final Function<Expr, String> java;

  Keys(Expr guard, Function<Expr, String> java) {
    this.guard = guard;
    this.java = java;
  }

  /** The values in a term that differ among waiters. */
  static List<Expr> personal(Expr term) {
    return Subterms.of(term).stream()
        .filter(
            part ->
                part instanceof Expr.Self
                    || (part instanceof Expr.Read read && !read.variable().isShared()))
        .distinct()
        .toList();
  }

  /** The value that the most comparisons bound. */
  Optional<Expr> best() {
    List<Expr> parts = Subterms.isSmall(guard) ? Subterms.of(guard) : List.of();
    return personal(guard).stream()
        .max(Comparator.comparing(key -> parts.stream().filter(part -> bounds(part, key)).count()));
  }

  /** Java for the gap after a waiter whose guard is false. */
  String gap(Expr key) {
    return Subterms.isSmall(guard) ? gap(guard, key) : NONE;
  }

  private String gap(Expr condition, Expr key) {
    List<Expr> personal = personal(condition);
    if (personal.isEmpty()) {
      return "((" + java.apply(condition) + ") ? 0 : " + GAPS + ".ALL)";
    }
    if (!(condition instanceof Expr.Binary binary)) {
      return NONE;
    }
    if (binary.operator() == Operator.AND) {
      return longer(gap(binary.left(), key), gap(binary.right(), key));
    } else if (binary.operator() == Operator.OR) {
      String left = gap(binary.left(), key);
      String right = gap(binary.right(), key);
      return left.equals(NONE) || right.equals(NONE) ? NONE : math("min", left, right);
    } else if (!bounds(binary, key)) {
      return NONE;
    }
    return personal(binary.right()).isEmpty()
        ? comparison(binary.left(), binary.operator(), binary.right(), key)
        : comparison(binary.right(), binary.operator().mirrored(), binary.left(), key);
  }

  static String longer(String left, String right) {
    return left.equals(NONE) ? right : right.equals(NONE) ? left : math("max", left, right);
  }

  private static String math(String function, String left, String right) {
    return "java.lang.Math." + function + "(" + left + ", " + right + ")";
  }

  /** A strict comparison gets the gap of the other kind, which is one short. */
  private String comparison(Expr value, Operator operator, Expr bound, Expr key) {
    boolean rises = slope(value, key) > 0;
    String form = rises ? "%s, %s" : "~(%s), ~(%s)";
    String sides = form.formatted(java.apply(value), java.apply(bound));
    String max = value.type() == Type.LONG ? Long.MAX_VALUE + "L" : "" + Integer.MAX_VALUE;
    return switch (rises ? operator : operator.mirrored()) {
      case AT_LEAST, GREATER -> GAPS + ".atLeast(" + sides + ")";
      case AT_MOST, LESS -> GAPS + ".atMost(" + sides + ", " + max + ")";
      default -> GAPS + ".equal(" + sides + ", " + max + ")";
    };
  }

  /** Whether a term compares something that moves with the key to something common to all. */
  private static boolean bounds(Expr term, Expr key) {
    return term instanceof Expr.Binary binary
        && binary.operator().isComparison()
        && binary.operator() != Operator.NOT_EQUAL
        && key.type() != Type.BOOLEAN
        && (personal(binary.right()).isEmpty()
            ? slope(binary.left(), key) != 0
            : personal(binary.left()).isEmpty() && slope(binary.right(), key) != 0);
  }

  /**
   * 1 or -1 if a term is the key or its negative plus something common to all, else 0. A sum that
   * can overflow must not be widened, as it would then jump in the middle of its new type.
   */
  private static int slope(Expr term, Expr key) {
    if (isKey(term, key)) {
      return 1;
    }
    if (!(term instanceof Expr.Binary sum)
        || (sum.operator() != Operator.PLUS && sum.operator() != Operator.MINUS)) {
      return 0;
    }
    boolean isLeft = personal(sum.right()).isEmpty();
    Expr moving = isLeft ? sum.left() : sum.right();
    if ((!isLeft && !personal(sum.left()).isEmpty())
        || !(isKey(moving, key) || moving.type().equals(sum.type()))) {
      return 0;
    }
    return !isLeft && sum.operator() == Operator.MINUS ? -slope(moving, key) : slope(moving, key);
  }

  private static boolean isKey(Expr term, Expr key) {
    return term instanceof Expr.Cast cast
        ? cast.type().domain().contains(cast.operand().type().domain())
            && isKey(cast.operand(), key)
        : key.equals(term);
  }
}
