package dev.synth.processor.tableau.guards;

import dev.synth.Observe;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Valuation;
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
import dev.synth.processor.model.regions.Observation;
import dev.synth.processor.tableau.guards.Survey.Transition;
import dev.synth.processor.tableau.guards.Survey.Wait;
import dev.synth.processor.tableau.synthesis.Controller;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    memory = GuardedRegions.memory(memoryName(), controller.memorySize());
    survey = new Survey(controller, budget);
  }

  /** Under {@link Observe#SHARED}, the controller must decide alike in states that look alike. */
  public static GuardedRegions decompose(
      Controller controller, List<Requirement> specs, Observe observe, Budget budget) {
    return new Decomposition(controller, specs, observe, budget).decompose();
  }

  private String memoryName() {
    boolean taken =
        space.program().fields().stream().anyMatch(field -> field.variable().name().equals("turn"));
    return taken ? "auxiliaryTurn" : "turn";
  }

  private GuardedRegions decompose() {
    budget.status().begin("simplifying the guards", "steps");
    survey.waits.forEach(
        (step, waits) -> {
          budget.status().reached(guards.size(), survey.waits.size());
          guards.put(step, guard(step, waits));
        });
    Map<Event, Set<Location>> wakes = wakes();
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
            wait -> view(wait.state(), wait.thread()),
            wait -> state(wait.state()).allows(wait.thread()),
            features,
            budget);
    Event givingUp = new Event(step, Move.Kind.GIVE_UP);
    List<Transition> tries = survey.transitions.get(givingUp);
    Expr mayGiveUp =
        tries == null
            ? Exprs.truth(survey.origins.containsKey(givingUp))
            : Separator.separate(
                tries,
                move -> view(move.state(), move.thread()),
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
            : Separator.separate(moves, this::viewAfter, fails(moves), terms, budget);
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
          int before = state(move.state()).programState();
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
    while (open.stream().anyMatch(this::changesMemory)) {
      List<Transition> changes = open.stream().filter(this::changesMemory).toList();
      List<Long> fits =
          values.stream()
              .map(value -> changes.stream().filter(move -> gives(move, value)).count())
              .toList();
      Expr value = values.get(fits.indexOf(Collections.max(fits)));
      List<Transition> decisive =
          open.stream().filter(move -> changesMemory(move) || !gives(move, value)).toList();
      Expr when =
          Separator.separate(decisive, this::viewAfter, move -> gives(move, value), terms, budget);
      updates.add(new Update(when, value));
      open = open.stream().filter(move -> !Evaluator.holds(when, viewAfter(move))).toList();
    }
    return updates;
  }

  private boolean changesMemory(Transition move) {
    return state(move.successor()).memory() != state(move.state()).memory();
  }

  private boolean gives(Transition move, Expr value) {
    return Evaluator.value(value, viewAfter(move)) == state(move.successor()).memory();
  }

  /** For each event, the steps at which some transition of it ends a wait. */
  private Map<Event, Set<Location>> wakes() {
    long[] blocked = new long[controller.states().size()];
    long[] trapped = new long[blocked.length];
    survey.waits.forEach(
        (step, waits) -> {
          Expr mayGiveUp = Objects.requireNonNull(guards.get(step)).mayGiveUp();
          for (Wait wait : waits) {
            if (!state(wait.state()).allows(wait.thread())) {
              boolean free = Evaluator.holds(mayGiveUp, view(wait.state(), wait.thread()));
              blocked[wait.state()] |= 1L << wait.thread();
              trapped[wait.state()] |= free ? 0 : 1L << wait.thread();
            }
          }
        });
    Map<Event, Set<Location>> wakes = new HashMap<>();
    survey.forEachTransition(
        (event, move) -> {
          int from = move.state();
          int to = move.successor();
          long freed = to < 0 ? 0 : (blocked[from] & ~blocked[to]) | (trapped[from] & ~trapped[to]);
          for (freed &= ~(1L << move.thread()); freed != 0; freed &= freed - 1) {
            wakes
                .computeIfAbsent(event, key -> new LinkedHashSet<>())
                .add(survey.location(move.reached(), Long.numberOfTrailingZeros(freed)));
          }
        });
    return wakes;
  }

  private Features features(Location location) {
    Program program = space.program();
    return new Features(program, program.routine(location.routine()), memory, specAtoms, observe);
  }

  private Controller.State state(int index) {
    return controller.states().get(index);
  }

  private Valuation view(int index, int thread) {
    Controller.State state = state(index);
    return new Observation(space.view(state.programState(), thread), memory, state.memory(), null);
  }

  private Valuation viewAfter(Transition move) {
    return new Observation(
        space.view(move.reached(), move.thread()),
        memory,
        state(move.state()).memory(),
        view(move.state(), move.thread()));
  }
}
