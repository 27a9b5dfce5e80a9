package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Quantifies over what opaque code chooses, in terms that a guard could still be written in. */
final class Guesses {
  private static final int MOST_SPLITS = 64;

  private int splits;

  private Guesses() {}

  /**
   * A condition without guesses under which another is false whatever is guessed. A comparison with
   * an opaque number can go either way.
   */
  static Expr never(Expr condition) {
    return new Guesses().whereNever(condition);
  }

  private Expr whereNever(Expr condition) {
    List<Expr> parts = Subterms.of(condition);
    Optional<Expr> choice =
        Stream.concat(
                parts.stream().filter(Expr.Guess.class::isInstance),
                parts.stream().filter(Subterms::hasGuess))
            .filter(part -> part.type() == Type.BOOLEAN)
            .findFirst();
    if (choice.isEmpty() || ++splits > MOST_SPLITS) {
      return Exprs.surely(condition, false);
    }
    Expr ifFalse = whereNever(assuming(condition, choice.get(), false));
    return Exprs.isFalse(ifFalse)
        ? ifFalse
        : Exprs.and(ifFalse, whereNever(assuming(condition, choice.get(), true)));
  }

  private static Expr assuming(Expr condition, Expr choice, boolean value) {
    Expr opposite = Exprs.not(choice);
    boolean isSmall = Subterms.isSmall(choice);
    IdentityHashMap<Expr, Expr> rewritten = new IdentityHashMap<>();
    rewritten.put(choice, Exprs.truth(value));
    for (Expr part : Subterms.of(condition)) {
      if (isSmall && (choice.equals(part) || opposite.equals(part))) {
        rewritten.put(part, Exprs.truth(value == choice.equals(part)));
      }
      List<Expr> children = Subterms.children(part).stream().map(rewritten::get).toList();
      rewritten.putIfAbsent(part, Subterms.withChildren(part, children));
    }
    return Objects.requireNonNull(rewritten.get(condition));
  }
}
