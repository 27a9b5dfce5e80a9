package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.program.Move;
import java.util.List;

/** The moves of a state without their targets. Sets of threads are bit masks. */
final class Shape {
  /** The most threads that fit a mask, which leaves the sign bit to say "invalid". */
  static final int MOST_THREADS = Long.SIZE - 1;

  /** The threads that have a silent move. */
  final long silent;

  /** The threads that have a step to take. */
  final long steppers;

  /** The threads that stand before a step, even one that a range forbids. */
  final long waiting;

  private final Move[] moves;

  Shape(List<Move> moves, long waiting) {
    this.moves = moves.toArray(Move[]::new);
    this.waiting = waiting;
    long movers = 0;
    for (Move move : moves) {
      movers |= move.isFault() ? 0 : bit(move.thread());
    }
    silent = movers & ~waiting;
    steppers = movers & waiting;
  }

  static long bit(int thread) {
    return 1L << thread;
  }

  static boolean has(long threads, int thread) {
    return (threads & bit(thread)) != 0;
  }

  int size() {
    return moves.length;
  }

  int thread(int move) {
    return moves[move].thread();
  }

  boolean isStep(int move) {
    return moves[move].isStep();
  }

  boolean isFault(int move) {
    return moves[move].isFault();
  }

  /** Whether a move counts for the verdict when just these threads move. */
  boolean isTaken(int move, long moving) {
    return !isFault(move) && has(moving, thread(move));
  }

  /** Whether a move, perhaps a fault, can happen when just these threads move. */
  boolean canHappen(int move, long moving) {
    return switch (moves[move].kind()) {
      case REACH -> true;
      case TAKE, ABORT -> has(moving, thread(move));
      case GIVE_UP -> !has(moving, thread(move));
    };
  }
}
