package dev.synth.processor.model.logic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term without side effects. It has a value in every state: dividing by zero, or an index out of
 * bounds, gives 0. Build them with {@link Exprs}, which folds constants.
 */
public sealed interface Expr {
  Type type();

  /**
   * A value.
   *
   * @param name the user's name for it, such as {@code SHELF}
   */
  record Constant(Type type, long value, @Nullable String name) implements Expr {}

  /** A shared scalar, or a local of the thread that evaluates the term. */
  record Read(Variable variable) implements Expr {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  /** An element of a shared array. */
  record Element(Variable array, Expr index) implements Expr {
    @Override
    public Type type() {
      return array.type();
    }
  }

  /** A local of the given thread of its method. */
  record LocalOf(Variable local, Expr thread) implements Expr {
    @Override
    public Type type() {
      return local.type();
    }
  }

  /** Which of its method's threads evaluates the term. */
  record Self(String name, int threads) implements Expr {
    @Override
    public Type type() {
      return Type.INT;
    }
  }

  /** How many threads are in a region. */
  record Count(Region region) implements Expr {
    @Override
    public Type type() {
      return Type.INT;
    }
  }

  /** Whether the given thread of a region's method is in it. */
  record At(Region region, Expr thread) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }

  /** Boolean negation. */
  record Not(Expr operand) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }
  }

  /** {@code left operator right}. */
  record Binary(Operator operator, Expr left, Expr right, Type type) implements Expr {}

  /** {@code condition ? then : otherwise}. */
  record Conditional(Expr condition, Expr then, Expr otherwise, Type type) implements Expr {}

  /** A conversion between integral types, or an enum's ordinal. */
  record Cast(Type type, Expr operand) implements Expr {}

  /** An entry of a table of numbers. */
  record Lookup(List<Long> table, Expr index, Type type) implements Expr {
    public long at(long position) {
      return position >= 0 && position < table.size() ? table.get((int) position) : 0;
    }
  }

  /** A value that opaque code chooses. Within one move, the same id means the same choice. */
  record Guess(int id, Type type, Domain domain) implements Expr {}

  /** In what a step does as it ends: the value that a shared read had when the step began. */
  record Old(Expr read) implements Expr {
    @Override
    public Type type() {
      return read.type();
    }
  }
}
