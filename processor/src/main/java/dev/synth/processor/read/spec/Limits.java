package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Keeps specs within the compiler's stack and heap. */
final class Limits {
  static final int MAX_LENGTH = 50_000;
  static final int MAX_DEPTH = 200;
  static final int MAX_SIZE = 2_000_000;

  /** The size of a form that expands to several terms, against 1 for a name or an operator. */
  static final int COMPOUND = 4;

  private final Set<Expr> counted = Collections.newSetFromMap(new IdentityHashMap<>());
  private long spent;

  /** Limits for a spec, given the size of those before it in the class. */
  Limits(long spent) {
    this.spent = spent;
  }

  static void checkLength(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new SpecError(
          Tag.LIMIT,
          MAX_LENGTH,
          "the spec is longer than " + MAX_LENGTH + " characters; split it, or use forall");
    }
  }

  static void checkDepth(int depth, int offset) {
    if (depth > MAX_DEPTH) {
      throw new SpecError(
          Tag.LIMIT,
          offset,
          "the spec nests more than " + MAX_DEPTH + " deep; split it, or move a part to a helper");
    }
  }

  long spent() {
    return spent;
  }

  void spend(long size, Syntax where) {
    spent += size;
    if (spent > MAX_SIZE) {
      throw new SpecError(
          Tag.LIMIT,
          where.start(),
          "the specs of this class expand to more than "
              + MAX_SIZE
              + " terms; narrow the quantifiers, or use count(...) in place of pairs of threads");
    }
  }

  /** Counts the parts of a helper's result that no earlier call has shown. */
  void spend(Expr term, Syntax where) {
    Deque<Expr> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      if (counted.add(next)) {
        spend(1, where);
        pending.addAll(Subterms.children(next));
      }
    }
  }
}
