package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Move;
import java.util.List;

/**
 * How many rounds of a counted loop a group's threads have made between them.
 *
 * @param made a cell of the census's own
 */
public record Quota(Group group, Rounds rounds, Variable made) {
  /** Whether a way makes a round. */
  public boolean counts(Transition way) {
    return way.kind() == Move.Kind.TAKE && way.via() == rounds.step();
  }

  Transition counting(Transition way) {
    Expr more = Exprs.binary(Operator.PLUS, new Expr.Read(made), Exprs.constant(Type.LONG, 1));
    return counts(way)
        ? way.withWrites(List.of(new Effect.Write(Exprs.TRUE, made, Exprs.integer(0), more)))
        : way;
  }

  /** True while a thread stands before the counted step. */
  Expr isUnmet() {
    return Exprs.binary(
        Operator.LESS, new Expr.Read(made), Exprs.constant(Type.LONG, made.domain().max()));
  }

  /** Once all the threads have ended, they have made all their rounds. */
  Expr axiom(Census census) {
    return Exprs.or(Exprs.not(census.ground(Endings.of(group))), Exprs.not(isUnmet()));
  }
}
