package dev.synth.processor.model.program;

import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One state of a {@link StateSpace}, in the user's terms. */
public record Snapshot(StateSpace space, int state) {
  public String fields() {
    return equations(
        space.program().fields().stream()
            .flatMap(field -> Exprs.cells(field.variable()).stream())
            .toList(),
        0);
  }

  public String inputs() {
    return equations(Instance.inputs(space.program()), 0);
  }

  /** A thread's locals that still matter, as a clause that is empty if there are none. */
  public String withLocals(int thread) {
    Routine routine = space.actors().get(thread).routine();
    Set<Variable> live = routine.live().get(space.position(state, thread));
    String values = equations(live.stream().<Expr>map(Expr.Read::new).toList(), thread);
    return values.isEmpty() ? "" : " with " + values;
  }

  private String equations(List<Expr> cells, int thread) {
    Valuation view = space.view(state, thread);
    return cells.stream()
        .map(cell -> Exprs.equal(cell, Exprs.constant(cell.type(), Evaluator.value(cell, view))))
        .map(Notation::show)
        .collect(Collectors.joining(", "));
  }
}
