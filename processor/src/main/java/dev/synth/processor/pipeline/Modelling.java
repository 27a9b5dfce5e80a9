package dev.synth.processor.pipeline;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.read.lowering.Lowering;
import dev.synth.processor.report.Explanation;
import dev.synth.processor.report.Growth;
import dev.synth.processor.tableau.synthesis.Controller;
import dev.synth.processor.tableau.synthesis.Synthesizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Chooses how much to model. It starts with every variable that can matter. If that is too much, it
 * leaves out counters that take many values, and keeps them out if guards exist without them.
 */
final class Modelling {
  /** What an attempt may cost while there is a counter left to leave out. */
  private static final int TRIAL_STATES = 40_000;

  /** The same for a short loop's counter, which is more likely to spare a thread some waiting. */
  private static final int LONG_TRIAL_STATES = 100_000;

  private static final int TRIAL_MOVES = 10_000;
  private static final int MANY_VALUES = 16;
  private static final int FEW_VALUES = 2;

  private record Counter(Variable variable, long values) {
    int trialStates() {
      return values > MANY_VALUES ? TRIAL_STATES : LONG_TRIAL_STATES;
    }
  }

  /**
   * A model and its verdict.
   *
   * @param omitted the variables left out for their size
   */
  record Attempt(
      StateSpace space,
      Synthesizer synthesizer,
      Optional<Controller> controller,
      Set<Variable> omitted) {}

  private final UserClass owner;
  private final List<Requirement> specs;
  private final Budget budget;
  private Lowering lowering;

  Modelling(UserClass owner, List<Requirement> specs, Budget budget) {
    this.owner = owner;
    this.specs = specs;
    this.budget = budget;
    lowering = new Lowering(owner, specs, budget.maxStates());
  }

  Attempt solve() {
    try {
      return solveAsLowered();
    } catch (LimitExceeded limit) {
      if (limit.resource() != LimitExceeded.Resource.STATES) {
        throw limit;
      }
      lowering = lowering.cautious().orElseThrow(() -> limit);
      return solveAsLowered();
    }
  }

  private Attempt solveAsLowered() {
    Set<Variable> omitted = new LinkedHashSet<>();
    Attempt coarse;
    while (true) {
      Optional<Counter> counter = mayOmit() ? widestCounter(omitted) : Optional.empty();
      try {
        int states = counter.map(Counter::trialStates).orElse(Integer.MAX_VALUE);
        coarse = attempt(omitted, budget.withAtMost(states));
        break;
      } catch (LimitExceeded limit) {
        if (limit.resource() != LimitExceeded.Resource.STATES
            || (counter.isEmpty() && omitted.isEmpty())) {
          throw limit;
        }
        if (counter.isEmpty()) {
          return attempt(Set.of(), budget);
        }
        omitted.add(counter.get().variable());
      }
    }
    return coarse.controller().isPresent() || omitted.isEmpty() ? coarse : refine(coarse);
  }

  /** Without the counters there are no guards, but with them there may be. */
  private Attempt refine(Attempt coarse) {
    List<Problem> problems = new ArrayList<>();
    problems.add(
        Explanation.of(
            owner, coarse.space(), coarse.synthesizer().explain(specs), coarse.omitted()));
    try {
      return attempt(Set.of(), budget);
    } catch (LimitExceeded limit) {
      problems.add(
          Problem.error(
              Tag.LIMIT,
              owner.position(),
              "with "
                  + Growth.names(coarse.omitted())
                  + " modelled exactly, "
                  + limit.getMessage()));
      throw new Refusal(problems);
    }
  }

  /** A branch that the model makes up is no witness for an existential formula. */
  private boolean mayOmit() {
    return Subterms.subformulas(specs.stream().map(Requirement::formula).toList()).stream()
        .noneMatch(Formula::isExistential);
  }

  private Program lower(Set<Variable> omitted) {
    Set<Variable> tracked = new LinkedHashSet<>(lowering.control());
    tracked.removeAll(omitted);
    Program program = lowering.lower(tracked);
    for (Routine routine : program.routines()) {
      for (int step : routine.indicesOf(Instruction.Step.class)) {
        if (routine.step(step).asks() != null) {
          throw new LimitExceeded(
              LimitExceeded.Resource.STATES,
              "the @When of "
                  + routine.step(step).asks()
                  + " reads a value that is not listed; give its arguments a small @Range");
        }
      }
    }
    return program;
  }

  private Attempt attempt(Set<Variable> omitted, Budget allowance) {
    StateSpace space = new StateSpace(lower(omitted), allowance);
    Synthesizer synthesizer = new Synthesizer(space, approximate(omitted), allowance);
    try {
      return new Attempt(
          space, synthesizer, synthesizer.synthesize(specs), new LinkedHashSet<>(omitted));
    } catch (LimitExceeded limit) {
      String exactness = mayOmit() ? "" : ". An existential spec keeps every counter in the model";
      throw new LimitExceeded(
          limit.resource(), limit.getMessage() + ". " + Growth.of(space) + exactness);
    }
  }

  /** The thread methods whose course an omitted variable may decide. */
  private Set<String> approximate(Set<Variable> omitted) {
    return owner.methods(Method.Role.THREAD).stream()
        .filter(
            method ->
                omitted.stream()
                    .anyMatch(
                        variable -> variable.isShared() || method.locals().contains(variable)))
        .map(Method::key)
        .collect(Collectors.toSet());
  }

  /** The optional variable that takes the most values on a random run, if it takes several. */
  private Optional<Counter> widestCounter(Set<Variable> omitted) {
    if (lowering.control().stream()
        .allMatch(
            variable ->
                lowering.isEssential(variable) || variable.domain().size() <= MANY_VALUES)) {
      return Optional.empty();
    }
    StateSpace space = new StateSpace(lower(omitted), budget.withAtMost(TRIAL_STATES));
    try {
      wander(space);
    } catch (LimitExceeded limit) {
      // One move alone went through too many values, and the spread now shows whose they were.
      budget.check();
    }
    return space.spread().entrySet().stream()
        .filter(entry -> entry.getValue() > (entry.getKey().isShared() ? MANY_VALUES : FEW_VALUES))
        .filter(entry -> !lowering.isEssential(entry.getKey()))
        .max(Map.Entry.comparingByValue())
        .map(entry -> new Counter(entry.getKey(), entry.getValue()));
  }

  private static void wander(StateSpace space) {
    Random random = new Random(0);
    List<Integer> initial = space.initialStates();
    int state = initial.get(0);
    for (int moves = 0; moves < TRIAL_MOVES && moves < 20 * (space.size() + 5); moves++) {
      List<Move> ways = space.moves(state).stream().filter(move -> !move.isFault()).toList();
      state =
          ways.isEmpty()
              ? initial.get(random.nextInt(initial.size()))
              : ways.get(random.nextInt(ways.size())).target();
    }
  }
}
