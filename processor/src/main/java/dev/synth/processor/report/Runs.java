package dev.synth.processor.report;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import dev.synth.processor.model.regions.Observation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a guarded program in which nothing throws. A silent move that no guard can notice is
 * made at once, which leaves far fewer states. Those that are left are <em>settled</em>.
 */
final class Runs {
  /** A state of the program, with the cells of the auxiliary variable. */
  record State(int number, List<Long> memory) {}

  final StateSpace space;
  private final GuardedRegions regions;
  private final Budget budget;
  private final boolean keepsGoing;

  /** The regions that decide whether a thread waits. */
  private final List<Region> watched;

  Runs(GuardedRegions regions, Sample sample, Budget budget) {
    this.regions = regions;
    this.budget = budget;
    keepsGoing = sample.keepsGoing();
    space = new StateSpace(sample.program(), budget);
    watched =
        Subterms.of(decisive(regions)).stream()
            .map(Subterms::regionOf)
            .filter(Objects::nonNull)
            .toList();
  }

  /** The terms that matter while nothing throws. */
  static List<Expr> decisive(GuardedRegions regions) {
    List<Expr> terms = new ArrayList<>();
    regions.guards().values().forEach(guard -> terms.add(guard.condition()));
    regions.reactions().values().stream()
        .flatMap(reaction -> reaction.updates().stream())
        .forEach(update -> terms.addAll(List.of(update.when(), update.value())));
    return terms;
  }

  List<State> starts() {
    List<Long> zeros = Collections.nCopies(Exprs.cells(regions.memory()).size(), 0L);
    return space.initialStates().stream()
        .flatMap(number -> settle(new State(number, zeros)).stream())
        .toList();
  }

  /** The steps that the guards allow, and the silent moves. */
  List<Move> moves(State state) {
    List<Move> all = space.moves(state.number()).stream().filter(move -> !move.isFault()).toList();
    budget.states(space.size());
    return all.stream()
        .filter(move -> move.isStep() ? !isHeld(state, move.thread()) : !endsEarly(move, all))
        .toList();
  }

  /** None if the thread goes round for ever without a step. */
  List<State> after(State state, Move move) {
    return settle(next(state, move));
  }

  boolean isHeld(State state, int thread) {
    Location step = location(thread, space.position(state.number(), thread));
    return !Evaluator.holds(
        regions.guard(step).condition(), view(state, state.number(), thread, null));
  }

  private boolean endsEarly(Move move, List<Move> all) {
    return keepsGoing
        && reachesEnd(move)
        && all.stream().anyMatch(other -> other.thread() == move.thread() && !reachesEnd(other));
  }

  private boolean reachesEnd(Move move) {
    return !routine(move.thread()).isOperation()
        && space.stop(move.target(), move.thread()) instanceof Instruction.Step step
        && step.kind() == Instruction.Step.Kind.END;
  }

  private List<State> settle(State from) {
    List<State> settled = new ArrayList<>();
    Set<State> seen = new HashSet<>(List.of(from));
    Deque<State> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      State state = open.remove();
      List<Move> unnoticed = unnoticed(state);
      if (unnoticed.isEmpty()) {
        settled.add(state);
      }
      unnoticed.stream().map(move -> next(state, move)).filter(seen::add).forEach(open::add);
    }
    return settled;
  }

  /** The moves of the first thread that can only make moves that nobody notices. */
  private List<Move> unnoticed(State state) {
    List<Move> moves = moves(state);
    return IntStream.range(0, space.actors().size())
        .mapToObj(thread -> moves.stream().filter(move -> move.thread() == thread).toList())
        .filter(own -> !own.isEmpty() && own.stream().noneMatch(move -> isNoticed(state, move)))
        .findFirst()
        .orElse(List.of());
  }

  private boolean isNoticed(State state, Move move) {
    Routine routine = routine(move.thread());
    int from = space.position(state.number(), move.thread());
    int to = space.position(move.target(), move.thread());
    return move.isStep()
        || !updates(move).isEmpty()
        || !watchedAt(routine, from).equals(watchedAt(routine, to));
  }

  /** Which of the regions that guards watch hold a position. */
  List<Boolean> watchedAt(Routine routine, int position) {
    return watched.stream()
        .map(region -> region.method().equals(routine.key()) && routine.isIn(position, region))
        .toList();
  }

  private List<Update> updates(Move move) {
    GuardedRegions.Reaction reaction =
        regions.reactions().get(new Event(location(move.thread(), move.via()), move.kind()));
    return reaction == null ? List.of() : reaction.updates();
  }

  private State next(State state, Move move) {
    Valuation before = space.view(state.number(), move.thread());
    Valuation view = view(state, move.target(), move.thread(), before);
    List<Long> memory = new ArrayList<>(state.memory());
    updates(move).stream()
        .filter(update -> Evaluator.holds(update.when(), view))
        .findFirst()
        .ifPresent(update -> memory.set(update.cell(), Evaluator.value(update.value(), view)));
    return new State(move.target(), memory);
  }

  /** A program state, with another state's memory. */
  private Valuation view(State state, int number, int thread, @Nullable Valuation before) {
    return new Observation(
        space.view(number, thread),
        regions.memory(),
        cell -> state.memory().get((int) cell),
        before);
  }

  private Routine routine(int thread) {
    return space.actors().get(thread).routine();
  }

  private Location location(int thread, int index) {
    return new Location(routine(thread).key(), index);
  }
}
