package dev.synth.processor.tableau.guards;

import dev.synth.Observe;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import dev.synth.processor.tableau.guards.Survey.Transition;
import dev.synth.processor.tableau.guards.Survey.Wait;
import dev.synth.processor.tableau.synthesis.Controller;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a controller into guards for each step and a reaction to each event. */
public final class Decomposition {

  private final Controller controller;
  private final StateSpace space;
  private final Observe observe;
  private final Budget budget;
  private final List<Expr> specAtoms;
  private final Variable memory;
  private final Survey survey;
  private final Map<Location, Guard> guards = new LinkedHashMap<>();

  private Decomposition(
      Controller controller, List<Requirement> specs, Observe observe, Budget budget) {
    this.controller = controller;
    this.observe = observe;
    this.budget = budget;
    space = controller.space();
    specAtoms = Subterms.atoms(specs.stream().map(Requirement::formula).toList());
    memory = GuardedRegions.memory(memoryName(space.program()), controller.memorySize());
    survey = new Survey(controller, memory, budget);
  }

  /** Under {@link Observe#SHARED}, the controller must decide alike in states that look alike. */
  public static GuardedRegions decompose(
      Controller controller, List<Requirement> specs, Observe observe, Budget budget) {
    return new Decomposition(controller, specs, observe, budget).decompose();
  }

  /** Guards are shown with the user's names in them, so it must be none of those. */
  private static String memoryName(Program program) {
    Set<String> taken = new HashSet<>();
    program.fields().forEach(field -> taken.add(field.variable().name()));
    program.routines().forEach(each -> each.locals().forEach(local -> taken.add(local.name())));
    String name = "turn";
    for (int attempt = 1; taken.contains(name); attempt++) {
      name = attempt == 1 ? "auxiliaryTurn" : "auxiliaryTurn" + attempt;
    }
    return name;
  }

  private GuardedRegions decompose() {
    budget.status().begin("simplifying the guards", "steps");
    survey.waits.forEach(
        (step, waits) -> {
          budget.status().reached(guards.size(), survey.waits.size());
          guards.put(step, guard(step, waits));
        });
    Map<Event, Set<Location>> wakes = Wakes.of(survey, guards);
    Map<Event, Reaction> reactions = new LinkedHashMap<>();
    survey.origins.forEach(
        (event, origins) ->
            reactions.put(event, reaction(event, origins, wakes.getOrDefault(event, Set.of()))));
    return new GuardedRegions(space.program(), memory, guards, reactions);
  }

  private Guard guard(Location step, List<Wait> waits) {
    Supplier<List<Expr>> features = () -> features(step).ofGuard(step.index());
    Expr condition =
        Separator.separate(
            waits,
            wait -> survey.view(wait.state(), wait.thread()),
            wait -> survey.state(wait.state()).allows(wait.thread()),
            features,
            budget);
    Event givingUp = new Event(step, Move.Kind.GIVE_UP);
    List<Transition> tries = survey.transitions.get(givingUp);
    Expr mayGiveUp =
        tries == null
            ? Exprs.truth(survey.origins.containsKey(givingUp))
            : Separator.separate(
                tries,
                move -> survey.view(move.state(), move.thread()),
                fails(tries).negate(),
                features,
                budget);
    return new Guard(condition, mayGiveUp);
  }

  private Reaction reaction(Event event, Set<Integer> origins, Set<Location> wakes) {
    List<Transition> moves = survey.transitions.getOrDefault(event, List.of());
    Features features = features(event.location());
    Supplier<List<Expr>> terms = () -> features.ofReaction(event, origins);
    Expr breaks =
        event.kind() == Move.Kind.GIVE_UP
            ? Exprs.FALSE
            : Separator.separate(moves, survey::viewAfter, fails(moves), terms, budget);
    List<Transition> lasting =
        moves.stream().filter(move -> move.successor() != Controller.NONE).toList();
    List<Update> updates =
        observe == Observe.ALL ? updates(lasting, features.turns(), terms) : List.of();
    return new Reaction(origins, breaks, updates, wakes);
  }

  /** Under limited observability, a fault is fatal if it looks like one that is. */
  private Predicate<Transition> fails(List<Transition> moves) {
    Predicate<Transition> fails = move -> move.successor() == Controller.NONE;
    if (observe == Observe.ALL) {
      return fails;
    }
    Function<Transition, List<Long>> sight =
        move -> {
          int before = survey.state(move.state()).programState();
          return List.of(
              (long) move.thread(),
              space.sight(before, move.thread()),
              space.sight(move.reached(), move.thread()));
        };
    Set<List<Long>> fatal = moves.stream().filter(fails).map(sight).collect(Collectors.toSet());
    return move -> fatal.contains(sight.apply(move));
  }

  /** A decision list, with first the value that accounts for the most changes. */
  private List<Update> updates(
      List<Transition> moves, List<Expr> turns, Supplier<List<Expr>> terms) {
    List<Expr> values = new ArrayList<>(turns);
    IntStream.range(0, controller.memorySize()).mapToObj(Exprs::integer).forEach(values::add);
    List<Update> updates = new ArrayList<>();
    List<Transition> open = moves;
    while (open.stream().anyMatch(survey::changesMemory)) {
      List<Transition> changes = open.stream().filter(survey::changesMemory).toList();
      List<Long> fits =
          values.stream()
              .map(value -> changes.stream().filter(move -> gives(move, value)).count())
              .toList();
      Expr value = values.get(fits.indexOf(Collections.max(fits)));
      List<Transition> decisive =
          open.stream().filter(move -> survey.changesMemory(move) || !gives(move, value)).toList();
      Expr when =
          Separator.separate(
              decisive, survey::viewAfter, move -> gives(move, value), terms, budget);
      updates.add(new Update(when, value));
      open = open.stream().filter(move -> !Evaluator.holds(when, survey.viewAfter(move))).toList();
    }
    return updates;
  }

  private boolean gives(Transition move, Expr value) {
    return Evaluator.value(value, survey.viewAfter(move))
        == survey.state(move.successor()).memory();
  }

  private Features features(Location location) {
    Program program = space.program();
    return new Features(program, program.routine(location.routine()), memory, specAtoms, observe);
  }
}
