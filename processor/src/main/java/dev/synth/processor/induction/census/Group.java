package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Threads that nothing tells apart: all of a routine's, or just one. They run the routine with
 * their number filled in, which may fix locals and decide branches.
 */
public final class Group {
  /** The most callers in one stage that arithmetic allows for. No JVM runs half as many. */
  public static final int MOST_CALLERS = (1 << 26) - 1;

  private final Routine routine;
  private final int thread;
  private final Map<Variable, Expr> fixed = new HashMap<>();
  private BitSet reached = new BitSet();

  /**
   * @param thread its number, or {@link Formula.Movers#EVERY}
   */
  Group(Routine routine, int thread) {
    this.routine = routine;
    this.thread = thread;
    reached.set(0, routine.code().size());
    for (boolean learned = !routine.isOperation(); learned; ) {
      reached = reachable();
      learned = fixLocals();
    }
  }

  private BitSet reachable() {
    BitSet seen = new BitSet();
    List<Integer> open = new ArrayList<>(List.of(Routine.ABSENT));
    while (!open.isEmpty()) {
      int index = open.remove(open.size() - 1);
      if (!seen.get(index)) {
        seen.set(index);
        open.addAll(successors(routine.code().get(index)));
      }
    }
    return seen;
  }

  /** Learns the locals that are only ever given one constant, such as {@code left = id}. */
  private boolean fixLocals() {
    Map<Variable, Expr> values = new HashMap<>();
    Set<Variable> varying = new HashSet<>(routine.watched());
    for (int index : reached.stream().toArray()) {
      for (Effect.Write write : routine.code().get(index).effect().writes()) {
        Variable local = write.variable();
        if (!local.isShared()
            && own(write.value()) instanceof Expr.Constant constant
            && constant.value() == ((Expr.Constant) values.getOrDefault(local, constant)).value()) {
          values.put(local, Exprs.constant(local.type(), constant.value()));
        } else {
          varying.add(local);
        }
      }
    }
    values.keySet().removeAll(varying);
    int known = fixed.size();
    fixed.putAll(values);
    return fixed.size() > known;
  }

  public Routine routine() {
    return routine;
  }

  /** Its number, or {@link Formula.Movers#EVERY}. */
  public int thread() {
    return thread;
  }

  public boolean isSingle() {
    return thread != Formula.Movers.EVERY;
  }

  /** The most threads that one of its stages can hold. */
  public int size() {
    return routine.isOperation() ? MOST_CALLERS : isSingle() ? 1 : routine.threads();
  }

  /** A term of its routine, with the thread's number and fixed locals filled in. */
  public Expr own(Expr term) {
    return Subterms.rewrite(
        term,
        part ->
            part instanceof Expr.Self
                ? Exprs.integer(Math.max(thread, 0))
                : part instanceof Expr.Read read
                    ? fixed.getOrDefault(read.variable(), part)
                    : part);
  }

  /** Whether its threads may come to an instruction. */
  boolean reaches(int index) {
    return reached.get(index);
  }

  /** The exits that its threads may take, in their own terms. */
  List<Instruction.Exit> exits(Instruction instruction) {
    List<Instruction.Exit> open = new ArrayList<>();
    for (Instruction.Exit exit : instruction.exits()) {
      Expr when = own(exit.when());
      if (!Exprs.isFalse(when)) {
        open.add(new Instruction.Exit(when, exit.target()));
      }
      if (Exprs.isTrue(when)) {
        break;
      }
    }
    return open;
  }

  /** The instructions that can come next for its threads, exceptions included. */
  List<Integer> successors(Instruction instruction) {
    if (instruction.exits().size() < 2) {
      return instruction.successors();
    }
    List<Integer> next = new ArrayList<>();
    exits(instruction).forEach(exit -> next.add(exit.target()));
    List<Integer> all = instruction.successors();
    next.addAll(all.subList(instruction.exits().size(), all.size()));
    return next;
  }

  /** As a spec names it. */
  public String name() {
    return routine.method().name() + (isSingle() ? "[" + thread + "]" : "");
  }

  /** Not the identity's, so that hashed collections keep their order from run to run. */
  @Override
  public int hashCode() {
    return routine.key().hashCode() * 31 + thread;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }
}
