package dev.synth.processor.model.logic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CTL in negation normal form. {@code AG p} is {@code A[p W false]} and {@code AF p} is {@code
 * A[true U p]}.
 */
public sealed interface Formula {
  Formula TRUE = new Atom(Exprs.TRUE);
  Formula FALSE = new Atom(Exprs.FALSE);

  /** On every path, or on some. */
  enum Quantifier {
    A,
    E
  }

  /**
   * The threads whose steps a next operator speaks of.
   *
   * @param method null for every method
   * @param thread {@link #EVERY} for all of the method's threads
   */
  record Movers(@Nullable String method, int thread) {
    public static final int EVERY = -1;
    public static final Movers ALL = new Movers(null, EVERY);

    public boolean includes(String moverMethod, int moverThread) {
      return method == null
          || (method.equals(moverMethod) && (thread == EVERY || thread == moverThread));
    }
  }

  /** A condition on one state. */
  record Atom(Expr condition) implements Formula {}

  /** All of the parts. */
  record And(List<Formula> parts) implements Formula {}

  /** One of the parts. */
  record Or(List<Formula> parts) implements Formula {}

  /**
   * After the next step, however many silent moves come first. With {@code A}: if one of the movers
   * takes it. With {@code E}: and one of the movers can take it.
   */
  record Next(Quantifier quantifier, Movers movers, Formula body) implements Formula {}

  /** {@code hold} until {@code goal}; if weak, the goal need never come. */
  record Until(Quantifier quantifier, boolean weak, Formula hold, Formula goal) implements Formula {
    /** Whether it is {@code AG hold}. */
    public boolean isAlways() {
      return quantifier == Quantifier.A
          && weak
          && goal instanceof Atom never
          && Exprs.isFalse(never.condition());
    }
  }

  /** Whether it is a temporal formula for which one path is enough. */
  static boolean isExistential(Formula formula) {
    return (formula instanceof Until until && until.quantifier() == Quantifier.E)
        || (formula instanceof Next next && next.quantifier() == Quantifier.E);
  }

  static Formula always(Formula body) {
    return new Until(Quantifier.A, true, body, FALSE);
  }
}
