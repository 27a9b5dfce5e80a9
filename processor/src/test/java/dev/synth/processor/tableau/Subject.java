package dev.synth.processor.tableau;

import dev.synth.Observe;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.read.lowering.Lowering;
import dev.synth.processor.read.lowering.PureCall;
import dev.synth.processor.read.source.Sources;
import dev.synth.processor.read.spec.Functions;
import dev.synth.processor.read.spec.Specs;
import dev.synth.processor.tableau.guards.Decomposition;
import dev.synth.processor.tableau.synthesis.Controller;
import dev.synth.processor.tableau.synthesis.Synthesizer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A class with its specs and its model, ready for synthesis. */
public record Subject(UserClass owner, List<Requirement> specs, Program program) {
  private static final int MOST_STATES = 1_000_000;

  public static Subject of(String javaSource) {
    return of(Sources.read(javaSource));
  }

  public static Subject of(UserClass owner) {
    List<Requirement> specs =
        Specs.resolve(
            owner,
            (helper, arguments) ->
                PureCall.of(owner, helper, arguments)
                    .map(call -> new Functions.Result(call.value(), call.defined())));
    Lowering lowering = new Lowering(owner, specs, MOST_STATES);
    return new Subject(owner, specs, lowering.lower(lowering.control()));
  }

  public static Budget budget() {
    return new Budget(MOST_STATES, Duration.ofMinutes(10));
  }

  public List<Formula> formulas() {
    return specs.stream().map(Requirement::formula).toList();
  }

  public StateSpace space() {
    return new StateSpace(program, budget());
  }

  public Synthesizer synthesizer() {
    return synthesizer(space());
  }

  public static Synthesizer synthesizer(StateSpace space) {
    return new Synthesizer(space, Set.of(), budget());
  }

  /** Empty if no guards that observe what the class allows are found. */
  public Optional<Controller> controller() {
    return owner.observe() == Observe.ALL
        ? synthesizer().synthesize(specs)
        : synthesizer().synthesizeLimited(specs).controller();
  }

  public GuardedRegions decompose(Controller controller) {
    return Decomposition.decompose(controller, specs, owner.observe(), budget());
  }

  /** The guards of a class that is realizable. */
  public GuardedRegions regions() {
    return decompose(controller().orElseThrow());
  }
}
