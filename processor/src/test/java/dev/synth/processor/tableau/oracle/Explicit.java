package dev.synth.processor.tableau.oracle;

import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.ArrayList;
import java.util.List;

/** Every state of a program with no guards, and every move. */
final class Explicit {
  final StateSpace space;
  final List<Integer> initial;
  final int threads;
  final boolean isFair;
  private final List<List<Move>> moves = new ArrayList<>();
  private final List<List<Move>> ordinary = new ArrayList<>();

  Explicit(StateSpace space) {
    this.space = space;
    initial = space.initialStates();
    threads = space.actors().size();
    isFair = space.program().isFair();
    for (int state = 0; state < space.size(); state++) {
      moves.add(space.moves(state));
      ordinary.add(moves.get(state).stream().filter(move -> !move.isFault()).toList());
    }
  }

  int size() {
    return moves.size();
  }

  List<Move> moves(int state) {
    return moves.get(state);
  }

  /** The moves that are no faults. */
  List<Move> ordinary(int state) {
    return ordinary.get(state);
  }

  Location location(int thread, int index) {
    return new Location(space.actors().get(thread).routine().key(), index);
  }

  boolean holds(Expr condition, int state) {
    return Evaluator.holds(condition, space.view(state, 0));
  }

  /** The threads that stand before a step, as a mask. */
  int waiting(int state) {
    int mask = 0;
    for (int thread = 0; thread < threads; thread++) {
      mask |= space.isWaiting(state, thread) ? 1 << thread : 0;
    }
    return mask;
  }

  /** The threads that have a move which is no fault, as a mask. */
  int able(int state) {
    int mask = 0;
    for (Move move : ordinary(state)) {
      mask |= 1 << move.thread();
    }
    return mask;
  }

  /** Whether the built-in guarantees let nobody move in a state. */
  boolean mayRest(int state) {
    return isFair ? waiting(state) == 0 : waiting(state) != (1 << threads) - 1;
  }

  static boolean has(int mask, int bit) {
    return (mask >> bit & 1) != 0;
  }
}
