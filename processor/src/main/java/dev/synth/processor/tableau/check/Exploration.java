package dev.synth.processor.tableau.check;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds every state that the guards let the program reach, and checks each move on the way. */
final class Exploration {
  private final GuardedRegions regions;
  private final Monitored states;
  private final Failures failures;
  private final Budget budget;
  private final Edges.Builder edges = new Edges.Builder();
  private final Edges.Builder withFaults = new Edges.Builder();

  /** For each thread, the states in which it waits and its guard's condition holds. */
  private final BitSet[] open;

  /** For each thread, the states in which its wait can end, by the condition or by an interrupt. */
  private final BitSet[] endable;

  /** How many states have had their guards evaluated. */
  private int judged;

  Exploration(GuardedRegions regions, Monitored states, Failures failures, Budget budget) {
    this.regions = regions;
    this.states = states;
    this.failures = failures;
    this.budget = budget;
    open = new BitSet[states.threads()];
    endable = new BitSet[states.threads()];
    for (int thread = 0; thread < states.threads(); thread++) {
      open[thread] = new BitSet();
      endable[thread] = new BitSet();
    }
  }

  /**
   * The moves that are no faults; every state has at least one, if only a loop in place. Empty
   * after a failure, since wrong guards may let the states grow without end.
   */
  Optional<Edges> run(List<Conjunct> invariants) {
    judgeNewStates();
    for (int state = 0; state < states.size() && failures.isEmpty(); state++) {
      budget.tick();
      checkInvariants(state, invariants);
      List<Move> moves = states.moves(state);
      checkRanges(state, moves);
      for (Move move : moves) {
        if (isEnabled(state, move)) {
          make(state, move);
        }
      }
      if (!edges.hasEdge()) {
        stand(state);
      }
      edges.endState();
      withFaults.endState();
    }
    return failures.isEmpty() ? Optional.of(edges.build(budget)) : Optional.empty();
  }

  /** After {@link #run}: every move that leaves the monitor whole. */
  Edges withFaults() {
    return withFaults.build(budget);
  }

  private void checkInvariants(int state, List<Conjunct> invariants) {
    Evaluator evaluator = new Evaluator(states.view(state, 0));
    for (Conjunct invariant : invariants) {
      if (!evaluator.holds(((Formula.Atom) invariant.body()).condition())) {
        failures.add(invariant.failure(), state);
      }
    }
  }

  private void judgeNewStates() {
    for (; judged < states.size(); judged++) {
      for (int thread = 0; thread < states.threads(); thread++) {
        if (states.isWaiting(judged, thread)) {
          judge(judged, thread);
        }
      }
    }
  }

  private void judge(int state, int thread) {
    Guard guard = regions.guards().get(location(thread, states.position(state, thread)));
    if (guard == null) {
      failures.add(states.where(state, thread) + " has no guard", state);
      return;
    }
    Evaluator evaluator = new Evaluator(states.view(state, thread));
    boolean isOpen = evaluator.holds(guard.condition());
    open[thread].set(state, isOpen);
    endable[thread].set(state, isOpen || evaluator.holds(guard.mayGiveUp()));
  }

  private void checkRanges(int state, List<Move> moves) {
    BitSet able = new BitSet();
    for (Move move : moves) {
      if (!move.isFault()) {
        able.set(move.thread());
      }
    }
    for (int thread = 0; thread < states.threads(); thread++) {
      if (open[thread].get(state) && !able.get(thread)) {
        failures.add("the guard lets " + states.where(state, thread) + " leave a range", state);
      }
    }
  }

  private boolean isEnabled(int state, Move move) {
    return switch (move.kind()) {
      case REACH -> true;
      case TAKE, ABORT -> open[move.thread()].get(state);
      case GIVE_UP -> endable[move.thread()].get(state) && !open[move.thread()].get(state);
    };
  }

  private void make(int state, Move move) {
    Event event = new Event(location(move.thread(), move.via()), move.kind());
    Reaction reaction = regions.reactions().get(event);
    if (reaction == null) {
      fail(state, move, "has no reaction");
      return;
    }
    if (!reaction.origins().contains(states.position(state, move.thread()))) {
      fail(state, move, "comes from a position that is not among its origins");
    }
    Evaluator evaluator = new Evaluator(states.viewAfter(state, move));
    if (evaluator.holds(reaction.breaks())) {
      // A wait may be given up only where the guarantees survive it.
      if (!move.isFault() || move.kind() == Move.Kind.GIVE_UP) {
        fail(state, move, "breaks the monitor");
      }
      return;
    }
    long memory = updated(states.memory(state), reaction, evaluator);
    if (!regions.memory().domain().contains(memory) || memory != (int) memory) {
      fail(state, move, "takes the auxiliary variable out of its domain");
      return;
    }
    int target = states.target(move, (int) memory);
    judgeNewStates();
    checkWakes(state, move, target, reaction);
    withFaults.add(move.thread(), move.isStep(), target);
    if (!move.isFault()) {
      edges.add(move.thread(), move.isStep(), target);
    }
  }

  private static long updated(int memory, Reaction reaction, Evaluator evaluator) {
    for (Update update : reaction.updates()) {
      if (evaluator.holds(update.when())) {
        return evaluator.value(update.value());
      }
    }
    return memory;
  }

  private void checkWakes(int state, Move move, int target, Reaction reaction) {
    for (int other = 0; other < states.threads(); other++) {
      boolean isFreed =
          (open[other].get(target) && !open[other].get(state))
              || (endable[other].get(target) && !endable[other].get(state));
      if (isFreed
          && other != move.thread()
          && !reaction.wakes().contains(location(other, states.position(state, other)))) {
        fail(state, move, "does not wake " + states.where(state, other));
      }
    }
  }

  /** Adds the loops of a state in which nobody can move. */
  private void stand(int state) {
    if (!regions.program().isFair()) {
      for (int thread = 0; thread < states.threads(); thread++) {
        if (!states.isWaiting(state, thread)) {
          edges.add(thread, true, state);
        }
      }
      if (!edges.hasEdge() && states.threads() > 0) {
        failures.add("every thread is stuck", state);
      }
    }
    if (!edges.hasEdge()) {
      edges.add(Edges.NOBODY, false, state);
    }
  }

  private Location location(int thread, int index) {
    return new Location(states.actor(thread).routine().key(), index);
  }

  private void fail(int state, Move move, String problem) {
    Routine routine = states.actor(move.thread()).routine();
    int line = routine.source(move.via()).position().line();
    String event = move.kind() + " in " + routine.method().name() + " on line " + line;
    failures.add(event + " " + problem, state);
  }
}
