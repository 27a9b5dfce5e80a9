package dev.synth.processor.pipeline;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.read.lowering.PureCall;
import dev.synth.processor.read.spec.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Inlines the helpers that specs call, and later checks that it inlined enough of each. */
final class SpecCalls implements Functions {
  private record Overrun(Method helper, Expr condition) {}

  private final UserClass owner;
  private final List<Overrun> overruns = new ArrayList<>();

  SpecCalls(UserClass owner) {
    this.owner = owner;
  }

  @Override
  public Optional<Result> call(Method helper, List<Expr> arguments) {
    Optional<PureCall> inlined = PureCall.of(owner, helper, arguments);
    inlined
        .filter(call -> !Exprs.isFalse(call.overruns()))
        .ifPresent(call -> overruns.add(new Overrun(helper, call.overruns())));
    return inlined.map(call -> new Result(call.value(), call.defined()));
  }

  /** A call that overruns counts against its spec, which is safe but would hold steps wrongly. */
  void requireFollowed(StateSpace space, List<Requirement> specs, Budget budget) {
    Set<Variable> named =
        Subterms.variables(Subterms.atoms(specs.stream().map(Requirement::formula).toList()));
    for (Overrun overrun : overruns) {
      boolean isUsed = named.containsAll(Subterms.variables(List.of(overrun.condition())));
      for (int state = 0; isUsed && state < space.size(); state++) {
        budget.tick();
        if (Evaluator.holds(overrun.condition(), space.view(state, 0))) {
          throw new Refusal(
              Tag.LIMIT,
              overrun.helper().position(),
              "a spec calls "
                  + overrun.helper().name()
                  + ", which loops or recurses for longer than can be followed. Give what it"
                  + " reads a small @Range, or keep its result in a @Shared field");
        }
      }
    }
  }
}
