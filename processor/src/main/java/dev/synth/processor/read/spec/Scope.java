package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What encloses a piece of a spec.
 *
 * @param innermost the quantified variables
 * @param dead whether a constant condition keeps it from being evaluated
 */
record Scope(@Nullable Binding innermost, boolean dead, Polarity polarity, Level level) {
  static final Scope ROOT = new Scope(null, false, Polarity.POSITIVE, Level.OUTERMOST);

  /**
   * A quantified variable.
   *
   * @param operation the key of the operation whose caller it is; null for a number
   */
  record Binding(String name, Expr value, @Nullable String operation, @Nullable Binding outer) {}

  /** Whether making the piece true helps the spec to hold, hinders it, or may do either. */
  enum Polarity {
    POSITIVE,
    NEGATIVE,
    MIXED
  }

  /** How far in it lies. */
  enum Level {
    /** Under nothing but {@code &&} and {@code forall} over numbers. */
    OUTERMOST,
    /** Under no temporal operator. */
    TOP,
    /** In {@code initially}, and under no temporal operator. */
    INITIAL,
    TEMPORAL
  }

  @Nullable Binding find(String name) {
    Binding binding = innermost;
    while (binding != null && !binding.name().equals(name)) {
      binding = binding.outer();
    }
    return binding;
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Binding binding = innermost; binding != null; binding = binding.outer()) {
      names.add(binding.name());
    }
    return names;
  }

  Scope bind(String name, Expr value, @Nullable String operation) {
    return new Scope(new Binding(name, value, operation, innermost), dead, polarity, level);
  }

  Scope deadIf(boolean condition) {
    return condition && !dead ? new Scope(innermost, true, polarity, level) : this;
  }

  /** At least as far in as the given level. */
  Scope within(Level inner) {
    return inner.compareTo(level) > 0 ? new Scope(innermost, dead, polarity, inner) : this;
  }

  Scope negated() {
    return switch (polarity) {
      case POSITIVE -> with(Polarity.NEGATIVE);
      case NEGATIVE -> with(Polarity.POSITIVE);
      case MIXED -> this;
    };
  }

  Scope mixed() {
    return polarity == Polarity.MIXED ? this : with(Polarity.MIXED);
  }

  private Scope with(Polarity other) {
    return new Scope(innermost, dead, other, level).within(Level.TOP);
  }

  boolean isTop() {
    return level == Level.OUTERMOST || level == Level.TOP;
  }
}
