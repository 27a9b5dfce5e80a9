package dev.synth.processor.induction.census;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Move;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One way for a thread to go from a stage to a stage.
 *
 * @param via the step, or the checkpoint if no guard controls it
 * @param when the condition for going this way, over the state before and the thread's own values
 * @param writes to shared fields
 */
public record Transition(
    Stage from,
    Stage to,
    int via,
    Move.Kind kind,
    boolean isFault,
    Expr when,
    List<Effect.Write> writes) {

  public boolean isStep() {
    return kind != Move.Kind.REACH;
  }

  /** The part of it that is taken under a further condition. */
  Transition only(Expr condition, boolean asFault) {
    return new Transition(from, to, via, kind, asFault, Exprs.and(when, condition), writes);
  }

  /** The same way, which also writes cells of the census's own. */
  Transition withWrites(List<Effect.Write> more) {
    return new Transition(
        from, to, via, kind, isFault, when, Stream.concat(writes.stream(), more.stream()).toList());
  }

  /** A term as it will be afterwards, in terms of the state before. */
  public Expr after(Expr term) {
    return Subterms.rewrite(term, this::afterAtNode);
  }

  private Expr afterAtNode(Expr node) {
    if (node instanceof Expr.Count count) {
      return plus(node, (to.isIn(count.region()) ? 1 : 0) - (from.isIn(count.region()) ? 1 : 0));
    } else if (node instanceof Expr.At at && to.isIn(at.region()) != from.isIn(at.region())) {
      Expr isMover = Exprs.equal(at.thread(), Exprs.integer(Math.max(from.group.thread(), 0)));
      return Exprs.conditional(isMover, Exprs.truth(to.isIn(at.region())), node);
    }
    Variable variable = node instanceof Expr.LocalOf ? null : Subterms.variableOf(node);
    if (variable == null) {
      return node;
    }
    Expr value = node;
    for (Effect.Write write : writes) {
      if (write.variable().equals(variable)) {
        Expr same =
            node instanceof Expr.Element element
                ? Exprs.same(element.index(), write.index())
                : Exprs.TRUE;
        value = Exprs.conditional(Exprs.and(write.when(), same), write.value(), value);
      }
    }
    return from == to
        ? value
        : tally(tally(value, variable, from, Operator.MINUS), variable, to, Operator.PLUS);
  }

  private static Expr plus(Expr count, int change) {
    return change == 0
        ? count
        : Exprs.binary(change > 0 ? Operator.PLUS : Operator.MINUS, count, Exprs.integer(1));
  }

  private Expr tally(Expr value, Variable variable, Stage stage, Operator change) {
    if (variable.equals(stage.counter)) {
      return Exprs.binary(change, value, Exprs.integer(1));
    }
    return crossed(stage)
        .filter(sum -> sum.total().equals(variable))
        .findFirst()
        .map(sum -> Exprs.binary(change, value, new Expr.Read(sum.parameter())))
        .orElse(value);
  }

  /** The sums of one of its ends that the other end has no part in. */
  private Stream<Sum> crossed(Stage end) {
    return end.sums.stream().filter(sum -> !sum.stages().contains(end == from ? to : from));
  }

  /** The cells that it may change. */
  public Set<Expr> written() {
    Set<Expr> cells = new LinkedHashSet<>();
    for (Effect.Write write : writes) {
      Variable variable = write.variable();
      cells.addAll(
          Cells.at(
              variable.isArray()
                  ? new Expr.Element(variable, write.index())
                  : new Expr.Read(variable)));
    }
    for (Stage stage : from == to ? List.<Stage>of() : List.of(from, to)) {
      Stream.concat(Stream.ofNullable(stage.counter), crossed(stage).map(Sum::total))
          .forEach(tally -> cells.add(new Expr.Read(tally)));
    }
    return cells;
  }
}
