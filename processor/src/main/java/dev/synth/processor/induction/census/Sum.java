package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Variable;
import java.util.List;

/**
 * The values of a parameter, added up over the threads in some stages. The parameter must never be
 * assigned, nor be negative.
 */
public record Sum(Variable parameter, List<Stage> stages, Variable total) {
  /** Room for the most callers, each with the largest value, as far as a long has it. */
  static Domain domain(Variable parameter) {
    return new Domain(
        0, mayOverflow(parameter) ? Long.MAX_VALUE : parameter.domain().max() * Group.MOST_CALLERS);
  }

  /** Whether it takes a proof that a parameter's total fits a long. */
  public static boolean mayOverflow(Variable parameter) {
    return parameter.domain().max() > Long.MAX_VALUE / Group.MOST_CALLERS;
  }

  /** Nobody's values add up to nothing. */
  Expr axiom() {
    Expr anybody = Exprs.any(stages.stream().map(Stage::isOccupied).toList());
    return Exprs.or(anybody, Exprs.equal(new Expr.Read(total), Exprs.integer(0)));
  }

  /** What a thread in one of the stages knows: its value is part of the total, or all of it. */
  Expr share(Stage own) {
    Expr hasCompany =
        Exprs.any(stages.stream().map(stage -> stage.holdsMoreThan(stage == own ? 1 : 0)).toList());
    Expr value = new Expr.Read(parameter);
    return Exprs.and(
        Exprs.binary(Operator.AT_MOST, value, new Expr.Read(total)),
        Exprs.or(hasCompany, Exprs.equal(value, new Expr.Read(total))));
  }
}
