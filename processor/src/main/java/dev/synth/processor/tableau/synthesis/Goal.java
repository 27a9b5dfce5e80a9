package dev.synth.processor.tableau.synthesis;

/** Something that a node may put off, but not for ever. */
record Goal(Kind kind, int formula, int thread) {
  static final int NONE = -1;

  enum Kind {
    /** {@code A[p U q]}: q comes on every fair path. */
    INEVITABLE,
    /** {@code E[p U q]}: q comes on the path that carries it. */
    POSSIBLE,
    /** {@code EX p}: the silent moves that carry it end in a step. */
    NEXT_STEP,
    /** {@code E[p W q]}: the path that carries it is fair to the thread. */
    FAIR_PATH,
    /** Some path lets the waiting thread move. */
    CAN_MOVE
  }

  /** Whether a decision leaves it to later. */
  boolean isOpen(Shape shape, Decision decision) {
    return switch (kind) {
      case CAN_MOVE -> Shape.has(shape.waiting & ~decision.moving(), thread);
      case FAIR_PATH ->
          decision.choice().postpones(formula) && Shape.has(decision.moving(), thread);
      default -> decision.choice().postpones(formula);
    };
  }

  /** Whether any decision at the node could leave it to later. */
  boolean mayBeOpen(Graph.Vertex vertex) {
    if (kind == Kind.CAN_MOVE) {
      return Shape.has(vertex.shape().waiting, thread);
    }
    for (Choice choice : vertex.choices()) {
      if (choice.postpones(formula)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the path that is to meet it may take this move. */
  boolean mayFollow(Choice choice, int move) {
    return kind == Kind.CAN_MOVE || choice.carries(formula, move);
  }

  /** Whether following this move meets it. */
  boolean isMetBy(Shape shape, int move) {
    return (kind == Kind.NEXT_STEP && shape.isStep(move))
        || (kind == Kind.FAIR_PATH && shape.thread(move) == thread);
  }
}
