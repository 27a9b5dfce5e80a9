package dev.synth.processor.induction.witness;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.Observation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Runs an instance under a scene's guards, without faults. A thread runs through its opaque code
 * only as it is about to move, since no guard can tell the difference.
 */
final class Stepper {
  /** A state of the instance, and the bits of history that are set. */
  record Moment(int state, BitSet history) {}

  /** A step, or a way out of a counted stage, from the state just before it. */
  record Hop(int before, Move move, Moment after) {}

  /** A thread at a step whose guard is false. */
  record Wait(Moment moment, int thread, Gateway step) {}

  /** All that one thread can come to next. */
  record Prospects(List<Hop> hops, List<Wait> waits) {}

  final StateSpace space;
  private final Census census;
  private final Map<Gateway, Expr> guards;
  private final List<Expr> nextBits;

  Stepper(Scene scene, StateSpace space) {
    this.space = space;
    census = scene.theory().census;
    guards = scene.guards();
    nextBits =
        IntStream.range(0, census.history.watches.size()).mapToObj(census.history::next).toList();
  }

  Moment start() {
    return new Moment(space.initialStates().get(0), new BitSet());
  }

  Group group(int thread) {
    Actor actor = space.actors().get(thread);
    return census.group(actor.routine().key(), actor.index());
  }

  /** One of each kind of thread that nothing tells apart in a state. */
  List<Integer> distinctThreads(Moment moment) {
    Set<List<Object>> kinds = new HashSet<>();
    return IntStream.range(0, space.actors().size())
        .filter(thread -> kinds.add(kind(moment.state, thread)))
        .boxed()
        .toList();
  }

  private List<Object> kind(int state, int thread) {
    Valuation view = space.view(state, thread);
    Group group = group(thread);
    return List.of(
        group,
        space.position(state, thread),
        group.routine().locals().stream().map(local -> view.read(local, 0)).toList());
  }

  Prospects prospects(Moment from, int thread) {
    Prospects found = new Prospects(new ArrayList<>(), new ArrayList<>());
    Set<Integer> seen = new HashSet<>(List.of(from.state));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Moment moment = new Moment(open.remove(), from.history);
      Stage stage = stage(moment.state, thread);
      if (space.isWaiting(moment.state, thread)) {
        atStep(moment, thread, stage, found);
        continue;
      }
      for (Move move : ordinaryMoves(moment, thread)) {
        if (stage.counter != null && stage(move.target(), thread) != stage) {
          found.hops.add(hop(moment, move));
        } else if (seen.add(move.target())) {
          open.add(move.target());
        }
      }
    }
    return found;
  }

  /** A step with a {@code @When} that is not modelled is neither known to go nor to be held. */
  private void atStep(Moment moment, int thread, Stage stage, Prospects found) {
    Gateway step =
        census.gateways(stage).get(stage.steps.indexOf(space.position(moment.state, thread)));
    if (!Evaluator.holds(guard(step), view(moment, thread))) {
      found.waits.add(new Wait(moment, thread, step));
    } else if (step.step().asks() == null) {
      ordinaryMoves(moment, thread).forEach(move -> found.hops.add(hop(moment, move)));
    }
  }

  Expr guard(Gateway step) {
    return Objects.requireNonNull(guards.get(step));
  }

  private List<Move> ordinaryMoves(Moment moment, int thread) {
    return space.moves(moment.state, thread).stream().filter(move -> !move.isFault()).toList();
  }

  private Stage stage(int state, int thread) {
    int position = space.position(state, thread);
    return census.stages(group(thread)).stream()
        .filter(stage -> stage.region.positions().contains(position))
        .findFirst()
        .orElseThrow();
  }

  private Hop hop(Moment from, Move move) {
    Valuation after = view(new Moment(move.target(), from.history), move.thread());
    BitSet history = new BitSet();
    for (int bit = 0; bit < nextBits.size(); bit++) {
      history.set(bit, Evaluator.holds(nextBits.get(bit), after));
    }
    return new Hop(from.state, move, new Moment(move.target(), history));
  }

  Valuation view(Moment moment, int thread) {
    return new Observation(
        space.view(moment.state, thread),
        census.history.bits,
        cell -> moment.history.get((int) cell) ? 1 : 0,
        null);
  }
}
