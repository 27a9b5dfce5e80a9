package dev.synth.processor.model.flow;

/** The construct that a {@link Node} comes from, which tells what code javac emits for it. */
public enum Origin {
  /** Nothing: an Enter, a Leave, a Loop, or the Jump atop a loop that never repeats. */
  NO_CODE,
  /** A {@code break} or {@code continue}: a goto, which javac may merge with another jump. */
  JUMP,
  /** The way back to a loop's top: a goto, or the branch that ends a {@code do} condition. */
  LATCH,
  /** An expression whose value is dropped. */
  STATEMENT,
  /** A local's initialiser and the store to it. A local without an initialiser has no node. */
  DECLARATION,
  /** The same for a constant local, which has code only if javac writes local variable tables. */
  CONSTANT_DECLARATION,
  /** A Test. Both ways lead to one node if javac knows the outcome, as in {@code f() && false}. */
  CONDITION,
  /** The selector, its unboxing or the look-up of its ordinal, and one switch instruction. */
  SELECTOR,
  /** The selector, a switch on its hash code, calls of {@code equals}, and a second switch. */
  STRING_SELECTOR,
  /** A whole switch statement on patterns, as a Fork with one way on. No jump leaves it. */
  LOOSE,
  /** The operand, then stores of the array, its length and 0, or a store of the iterator. */
  FOREACH_START,
  /** The comparison of the index with the length, or {@code hasNext()}. */
  FOREACH_TEST,
  /** The array load or {@code next()}, any conversion, and the store to the loop's variable. */
  FOREACH_ELEMENT,
  /** The increment of the index. Over an {@code Iterable} it has no code. */
  FOREACH_STEP,
  /** The operand of {@code return}, stored to a temporary if a finalizer follows. */
  RESULT,
  /** A return instruction, after the load of that temporary if there is one. */
  RETURN,
  /** The operand of {@code throw}, and the throw. */
  THROW,
  /** The store of the exception that starts a handler. */
  CATCH,
  /** The load and throw that end a handler that javac adds. */
  RETHROW,
  /** A load of the resource, and a branch: the Test holds if it is not null. */
  RESOURCE_NULL_CHECK,
  /** A load of the resource, and {@code close()}. */
  RESOURCE_CLOSE,
  /** Loads of two exceptions, and {@code addSuppressed}. */
  SUPPRESS,
  /** The lock, its store to a temporary, and monitorenter. */
  MONITOR_ENTER,
  /** A load of that temporary, and monitorexit. */
  MONITOR_EXIT,
  /** A whole {@code assert}: the test of {@code $assertionsDisabled}, the condition, the throw. */
  ASSERT
}
