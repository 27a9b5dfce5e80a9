package dev.synth.processor.read.lowering;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import org.jspecify.annotations.Nullable;

/** The condition under which symbolic execution gets somewhere, as a chain of decisions. */
final class Path {
  static final Path ALWAYS = new Path(null, Exprs.TRUE, true);
  static final Path NEVER = new Path(null, Exprs.FALSE, true);

  private final @Nullable Path parent;
  private final Expr test;
  private final boolean outcome;
  private final Expr condition;
  private final int depth;

  private Path(@Nullable Path parent, Expr test, boolean outcome) {
    this.parent = parent;
    this.test = test;
    this.outcome = outcome;
    condition = parent == null ? test : Exprs.and(parent.condition, decision());
    depth = parent == null ? 0 : parent.depth + 1;
  }

  Expr condition() {
    return condition;
  }

  boolean isDead() {
    return this == NEVER;
  }

  Path where(Expr newTest, boolean newOutcome) {
    if (newTest instanceof Expr.Constant || isDead()) {
      return Exprs.isTrue(newTest) == newOutcome ? this : NEVER;
    }
    return new Path(this, newTest, newOutcome);
  }

  /** Whether getting here means having got to the other. */
  boolean implies(Path other) {
    return fork(other) == other;
  }

  /** The condition of getting to either. */
  Path or(Path other) {
    if (isDead() || other.isDead()) {
      return isDead() ? other : this;
    }
    Path fork = fork(other);
    boolean siblings = parent == other.parent && test == other.test && outcome != other.outcome;
    return siblings ? fork : fork.where(Exprs.or(since(fork), other.since(fork)), true);
  }

  /** What tells this path from another that excludes it. */
  Expr ratherThan(Path other) {
    return since(fork(other));
  }

  /** The decisions made since an earlier point of this path. */
  Expr since(Path earlier) {
    Expr decisions = Exprs.TRUE;
    for (Path path = this; path != earlier && path.parent != null; path = path.parent) {
      decisions = Exprs.and(path.decision(), decisions);
    }
    return decisions;
  }

  private Expr decision() {
    return outcome ? test : Exprs.not(test);
  }

  private Path fork(Path other) {
    Path a = this;
    Path b = other;
    while (a != b) {
      Path deeper = a.depth >= b.depth ? a : b;
      if (deeper.parent == null) {
        return ALWAYS;
      }
      b = deeper == a ? b : a;
      a = deeper.parent;
    }
    return a;
  }
}
