package dev.synth.processor.model.flow;

import dev.synth.processor.model.logic.Expr;
import java.util.List;
import java.util.stream.Stream;

/** What happens at a {@link Node}, and where control goes from there. */
public sealed interface Action {
  /** Where control can go without an exception. */
  List<Integer> successors();

  /** An action with a single way on. */
  sealed interface Straight extends Action {
    int next();

    @Override
    default List<Integer> successors() {
      return List.of(next());
    }
  }

  /** An expression statement, a local's initialiser, or code that javac adds. */
  record Evaluate(Term term, int next) implements Straight {}

  /** The operand of {@code return}. Leaving places and {@code finally} blocks come after it. */
  record Result(Term term, int next) implements Straight {}

  /** Reaching a labelled statement. It has no code. */
  record Enter(String label, int next) implements Straight {}

  /** One way out of a labelled statement, other than an exception. It has no code. */
  record Leave(String label, int next) implements Straight {}

  /**
   * The top of a loop, whose nodes are those up to and including {@code latch}. It has no code, and
   * the only jump back to it is from the latch, a {@link Jump}.
   */
  record Loop(int latch, int next) implements Straight {}

  /** Goes on elsewhere. */
  record Jump(int next) implements Straight {}

  /**
   * The start of an exception handler: a catch clause, or one that javac adds for {@code finally}
   * or a resource. No normal edge leads here.
   */
  record Catch(boolean catchesAll, int next) implements Straight {}

  /** A condition that is not constant. */
  record Test(Term condition, int whenTrue, int whenFalse) implements Action {
    @Override
    public List<Integer> successors() {
      return List.of(whenTrue, whenFalse);
    }
  }

  /** A switch on a type that can be modelled. */
  record Switch(Term selector, List<Case> cases, int otherwise) implements Action {
    /** Where some values of the selector lead. */
    public record Case(List<Expr.Constant> values, int target) {}

    @Override
    public List<Integer> successors() {
      return Stream.concat(cases.stream().map(Case::target), Stream.of(otherwise)).toList();
    }
  }

  /** Evaluates a term and goes on at any of the targets: a switch on strings or on patterns. */
  record Fork(Term term, List<Integer> successors) implements Action {}

  /**
   * Evaluates a term and throws it.
   *
   * @param catchers those of the node's handlers that can catch it
   * @param mayEscape whether it can leave the method directly
   */
  record Throw(Term term, List<Integer> catchers, boolean mayEscape) implements Action {
    @Override
    public List<Integer> successors() {
      return List.of();
    }
  }

  /** One return instruction, in no place and under no handler. */
  record Return() implements Action {
    @Override
    public List<Integer> successors() {
      return List.of();
    }
  }
}
