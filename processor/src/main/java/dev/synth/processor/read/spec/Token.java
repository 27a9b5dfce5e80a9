package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Excerpt;
import dev.synth.processor.model.logic.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A word or symbol of a spec.
 *
 * @param text its standard spelling, such as {@code ->} for {@code =>}
 * @param literal the value of a number or a character
 */
record Token(Kind kind, String text, int start, int end, @Nullable Expr literal) {
  enum Kind {
    NAME,
    SYMBOL,
    LITERAL,
    /** The digits of the least int or long, which are a number only after a minus sign. */
    MAGNITUDE,
    END
  }

  boolean is(String spelling) {
    return text.equals(spelling);
  }

  boolean isName() {
    return kind == Kind.NAME;
  }

  /** How a message names it. */
  String quoted() {
    return kind == Kind.END ? "the end of the spec" : "'" + Excerpt.printable(text) + "'";
  }
}
