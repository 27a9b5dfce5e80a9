package dev.synth.processor.tableau.guards;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.Observation;
import dev.synth.processor.tableau.synthesis.Controller;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** Sorts the states and transitions of a controller by the step or event that they belong to. */
final class Survey {
  /** A thread waiting in a state of the controller. */
  record Wait(int state, int thread) {}

  /**
   * A move from a state of the controller.
   *
   * @param reached the program state after it
   * @param successor the controller's state after it, or {@link Controller#NONE}
   */
  record Transition(int state, int thread, int reached, int successor) {}

  final Map<Location, List<Wait>> waits = new LinkedHashMap<>();
  final Map<Event, Set<Integer>> origins = new LinkedHashMap<>();

  /** Only for the events that can be refused, break the monitor or change the variable. */
  final Map<Event, List<Transition>> transitions = new HashMap<>();

  private final Controller controller;
  private final StateSpace space;
  private final Variable memory;
  private final Budget budget;

  Survey(Controller controller, Variable memory, Budget budget) {
    this.controller = controller;
    this.memory = memory;
    this.budget = budget;
    space = controller.space();
    for (int state = 0; state < size(); state++) {
      int programState = state(state).programState();
      for (int thread = 0; thread < space.actors().size(); thread++) {
        if (space.isWaiting(programState, thread)) {
          waits
              .computeIfAbsent(location(programState, thread), key -> new ArrayList<>())
              .add(new Wait(state, thread));
        }
      }
    }
    forEachTransition(this::note);
    if (!transitions.isEmpty()) {
      forEachTransition(
          (event, transition) -> {
            List<Transition> all = transitions.get(event);
            if (all != null) {
              all.add(transition);
            }
          });
    }
  }

  private void note(Event event, Transition transition) {
    Controller.State from = state(transition.state());
    origins
        .computeIfAbsent(event, key -> new TreeSet<>())
        .add(space.position(from.programState(), transition.thread()));
    if (transition.successor() == Controller.NONE || changesMemory(transition)) {
      transitions.computeIfAbsent(event, key -> new ArrayList<>());
    }
  }

  /** Where a thread is. */
  Location location(int programState, int thread) {
    return inCodeOf(thread, space.position(programState, thread));
  }

  private Location inCodeOf(int thread, int index) {
    return new Location(space.actors().get(thread).routine().key(), index);
  }

  void forEachTransition(BiConsumer<Event, Transition> action) {
    for (int state = 0; state < size(); state++) {
      budget.tick();
      Controller.State from = state(state);
      List<Move> moves = space.moves(from.programState());
      for (int index = 0; index < moves.size(); index++) {
        Move move = moves.get(index);
        if (from.canHappen(index)) {
          action.accept(
              new Event(inCodeOf(move.thread(), move.via()), move.kind()),
              new Transition(state, move.thread(), move.target(), from.successor(index)));
        }
      }
    }
  }

  int size() {
    return controller.states().size();
  }

  Controller.State state(int index) {
    return controller.states().get(index);
  }

  /** What a thread's guard sees. */
  Valuation view(int index, int thread) {
    Controller.State state = state(index);
    return new Observation(space.view(state.programState(), thread), memory, state.memory(), null);
  }

  /** What the reaction to a move sees. */
  Valuation viewAfter(Transition move) {
    return new Observation(
        space.view(move.reached(), move.thread()),
        memory,
        state(move.state()).memory(),
        view(move.state(), move.thread()));
  }

  /** The move must have a successor. */
  boolean changesMemory(Transition move) {
    return state(move.successor()).memory() != state(move.state()).memory();
  }
}
