package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One step of one group.
 *
 * @param blocked that it would leave a range, or that its {@code @When} is false
 * @param ways what can come of taking it
 */
public record Gateway(Stage stage, int index, Expr blocked, List<Transition> ways) {
  /** Splits a step's effect at each point at which it can end. */
  static Gateway of(Stage stage, int index, IntFunction<Stage> stageAt) {
    Group group = stage.group;
    Instruction.Step step = group.routine().step(index);
    Stage unwinding = stageAt.apply(step.unwinding());
    List<Transition> ways = new ArrayList<>();
    List<Effect.Write> writes = new ArrayList<>();
    List<Integer> avoidable = new ArrayList<>();
    Expr running = Exprs.TRUE;
    Expr mishap = Exprs.FALSE;
    Expr blocked = Exprs.FALSE;
    for (Effect.Part part : step.effect().parts()) {
      Expr when = group.own(part.when());
      if (part instanceof Effect.Write write) {
        if (write.variable().isShared()) {
          writes.add(
              new Effect.Write(
                  when, write.variable(), group.own(write.index()), group.own(write.value())));
        }
        continue;
      }
      Effect.Kind kind = ((Effect.Event) part).kind();
      Expr now = Exprs.and(running, when);
      if (kind == Effect.Kind.THROW || kind == Effect.Kind.MAY_THROW) {
        boolean isFault = kind == Effect.Kind.MAY_THROW || Subterms.hasGuess(when);
        if (isFault && kind == Effect.Kind.THROW) {
          avoidable.add(ways.size());
        }
        ways.add(
            new Transition(
                stage, unwinding, index, Move.Kind.ABORT, isFault, now, List.copyOf(writes)));
      }
      blocked = kind == Effect.Kind.BLOCK ? Exprs.or(blocked, now) : blocked;
      mishap = kind == Effect.Kind.MISHAP ? Exprs.or(mishap, now) : mishap;
      if (kind == Effect.Kind.THROW || kind == Effect.Kind.DISCARD) {
        running = Exprs.and(running, Exprs.not(when));
      }
    }
    // A throw is no fault where opaque code has no way to avoid them all.
    Expr forced =
        avoidable.isEmpty() ? Exprs.FALSE : Guesses.never(Exprs.and(running, Exprs.not(mishap)));
    for (int at : avoidable) {
      Transition way = ways.get(at);
      ways.set(at, way.only(Exprs.not(forced), true));
      ways.add(way.only(forced, false));
    }
    for (Instruction.Exit exit : step.exits()) {
      Expr when = Exprs.and(running, group.own(exit.when()));
      Stage to = stageAt.apply(exit.target());
      List<Effect.Write> made = given(when, writes);
      ways.add(
          new Transition(
              stage, to, index, Move.Kind.TAKE, false, Exprs.and(when, Exprs.not(mishap)), made));
      ways.add(
          new Transition(stage, to, index, Move.Kind.TAKE, true, Exprs.and(when, mishap), made));
      running = Exprs.and(running, Exprs.not(group.own(exit.when())));
    }
    ways.removeIf(way -> Exprs.isFalse(way.when()));
    return new Gateway(stage, index, blocked, ways);
  }

  /** Drops from the writes' conditions what a way's own says, which keeps guards readable. */
  private static List<Effect.Write> given(Expr condition, List<Effect.Write> writes) {
    List<Expr> known = Exprs.conjuncts(condition).stream().filter(Subterms::isSmall).toList();
    List<Effect.Write> plain = new ArrayList<>();
    for (Effect.Write write : writes) {
      List<Expr> open = new ArrayList<>(Exprs.conjuncts(write.when()));
      open.removeIf(part -> Subterms.isSmall(part) && known.contains(part));
      plain.add(new Effect.Write(Exprs.all(open), write.variable(), write.index(), write.value()));
    }
    return plain;
  }

  Gateway with(UnaryOperator<Transition> change) {
    return new Gateway(stage, index, blocked, ways.stream().map(change).toList());
  }

  public Instruction.Step step() {
    return stage.group.routine().step(index);
  }

  /** The ways that need no exception from opaque code. */
  public List<Transition> ordinaryWays() {
    return ways.stream().filter(way -> !way.isFault()).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gateway gateway && stage == gateway.stage && index == gateway.index;
  }

  @Override
  public int hashCode() {
    return stage.group.hashCode() * 31 + index;
  }

  @Override
  public String toString() {
    Instruction.Source source = step().source();
    return stage.group.name() + " at line " + source.position().line() + " (" + source.text() + ")";
  }
}
