package dev.synth.processor.census;

import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Formula;
import dev.synth.processor.logic.Subterms;
import dev.synth.processor.program.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Threads that nothing tells apart: all of a routine's, or just one.
 *
 * @param thread its number, or {@link Formula.Movers#EVERY}
 */
public record Group(Routine routine, int thread) {
  /** The most callers in one stage that arithmetic allows for. No JVM runs half as many. */
  public static final int MOST_CALLERS = (1 << 26) - 1;

  public boolean isSingle() {
    return thread != Formula.Movers.EVERY;
  }

  /** The most threads that one of its stages can hold. */
  public int size() {
    return routine.isOperation() ? MOST_CALLERS : isSingle() ? 1 : routine.threads();
  }

  /** A term of its routine, with the thread's own number filled in. */
  public Expr own(Expr term) {
    return Subterms.rewrite(
        term, part -> part instanceof Expr.Self ? Exprs.integer(Math.max(thread, 0)) : part);
  }

  /** As a spec names it. */
  public String name() {
    return routine.method().name() + (isSingle() ? "[" + thread + "]" : "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Group group
        && thread == group.thread
        && routine.key().equals(group.routine.key());
  }

  @Override
  public int hashCode() {
    return routine.key().hashCode() * 31 + thread;
  }
}
