package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.program.Effect;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons that a person would write in a step's guard: those of the specs, as they would stand
 * after the step. They are only candidates, and are tried on the states, so tidying them need not
 * mind overflow.
 */
public final class Phrases {
  private static final int MOST = 200;

  private Phrases() {}

  /** Those that the thread can read by itself, given what the step does. */
  public static List<Expr> before(Effect effect, List<Expr> specAtoms) {
    Set<Expr> phrases = new LinkedHashSet<>();
    for (Expr fault : comparisons(effect.conditions(Effect.Kind.BLOCK))) {
      offer(phrases, Exprs.not(fault));
    }
    List<Expr> comparisons = comparisons(specAtoms);
    for (Expr comparison : comparisons) {
      for (Effect.Write write : effect.writes()) {
        if (Subterms.variables(List.of(comparison)).contains(write.variable())) {
          offer(phrases, Subterms.rewrite(comparison, part -> after(part, write, effect)));
        }
      }
    }
    comparisons.forEach(comparison -> offer(phrases, comparison));
    return List.copyOf(phrases);
  }

  /** The comparisons with a count of threads, as they would stand with one more in the region. */
  public static List<Expr> entering(Set<Region> regions, List<Expr> specAtoms) {
    Set<Expr> phrases = new LinkedHashSet<>();
    for (Expr comparison : comparisons(specAtoms)) {
      Expr entered =
          Subterms.rewrite(
              comparison,
              part ->
                  part instanceof Expr.Count count && regions.contains(count.region())
                      ? Exprs.binary(Operator.PLUS, part, Exprs.integer(1))
                      : part);
      boolean saysMoreThanANumber =
          Subterms.of(comparison).stream()
              .anyMatch(
                  part ->
                      Subterms.variableOf(part) != null
                          || (part instanceof Expr.Constant constant && constant.name() != null));
      if (saysMoreThanANumber && !entered.equals(comparison)) {
        phrases.add(tidy(entered));
      }
    }
    return List.copyOf(phrases);
  }

  private static Expr after(Expr part, Effect.Write write, Effect effect) {
    if (part instanceof Expr.Read read) {
      return effect.after(read.variable());
    }
    boolean isWritten =
        part instanceof Expr.Element element && element.array().equals(write.variable());
    return isWritten ? write.value() : part;
  }

  private static List<Expr> comparisons(List<Expr> conditions) {
    return Subterms.of(conditions).stream()
        .filter(part -> part instanceof Expr.Binary binary && binary.operator().isComparison())
        .filter(Subterms::isSmall)
        .limit(MOST)
        .toList();
  }

  /** Keeps to what the step's own thread can read without more being shared. */
  private static void offer(Set<Expr> phrases, Expr phrase) {
    if (phrases.size() < MOST
        && Subterms.isSmall(phrase)
        && !(phrase instanceof Expr.Constant)
        && Subterms.of(phrase).stream()
            .noneMatch(
                part ->
                    part instanceof Expr.Guess
                        || part instanceof Expr.LocalOf
                        || Subterms.regionOf(part) != null)) {
      phrases.add(tidy(phrase));
    }
  }

  /** Turns {@code x + 1 <= N} into {@code x < N}, and {@code 0 <= x - 1} into {@code x > 0}. */
  public static Expr tidy(Expr phrase) {
    if (!(phrase instanceof Expr.Binary comparison) || !comparison.operator().isComparison()) {
      return phrase;
    }
    Operator operator = comparison.operator();
    Expr left = comparison.left();
    Expr right = comparison.right();
    if (left instanceof Expr.Constant || (offset(left) == 0 && offset(right) != 0)) {
      return tidy(
          new Expr.Binary(operator.mirrored(), /* left= */ right, /* right= */ left, Type.BOOLEAN));
    }
    long offset = offset(left);
    if (offset == 0) {
      return phrase;
    }
    Expr bare = ((Expr.Binary) left).left();
    Operator absorbing = absorb(operator, offset);
    if (absorbing != null) {
      return Exprs.binary(absorbing, bare, right);
    }
    if (right instanceof Expr.Constant constant && constant.name() == null) {
      Operator inverse =
          ((Expr.Binary) left).operator() == Operator.PLUS ? Operator.MINUS : Operator.PLUS;
      return Exprs.binary(
          operator, bare, Exprs.binary(inverse, right, ((Expr.Binary) left).right()));
    }
    return phrase;
  }

  private static @Nullable Operator absorb(Operator operator, long offset) {
    return switch (operator) {
      case AT_MOST -> offset == 1 ? Operator.LESS : null;
      case GREATER -> offset == 1 ? Operator.AT_LEAST : null;
      case AT_LEAST -> offset == -1 ? Operator.GREATER : null;
      case LESS -> offset == -1 ? Operator.AT_MOST : null;
      default -> null;
    };
  }

  private static long offset(Expr expr) {
    if (expr instanceof Expr.Binary sum && sum.right() instanceof Expr.Constant constant) {
      return sum.operator() == Operator.PLUS
          ? constant.value()
          : sum.operator() == Operator.MINUS ? -constant.value() : 0;
    }
    return 0;
  }
}
