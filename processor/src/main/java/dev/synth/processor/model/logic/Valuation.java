package dev.synth.processor.model.logic;

/** A state as one thread sees it. Indices that are out of bounds give 0. */
public interface Valuation {
  /** A shared variable, or a local of this thread. The index of a scalar is 0. */
  long read(Variable variable, long index);

  long localOf(Variable local, long thread);

  int self();

  int count(Region region);

  boolean isAt(Region region, long thread);

  default long guess(Expr.Guess guess) {
    throw new IllegalStateException("a state does not decide " + guess);
  }

  /** The state before the move that led here. */
  default Valuation old() {
    throw new IllegalStateException("no move led to this state");
  }
}
