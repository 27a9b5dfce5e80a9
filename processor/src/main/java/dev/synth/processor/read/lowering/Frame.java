package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One method under symbolic execution: what evaluating its terms needs from it. */
abstract class Frame {
  static final Expr SCALAR_INDEX = Exprs.integer(0);

  final Tracking tracking;
  final Journal journal;
  Branch branch;

  Frame(Tracking tracking, Journal journal, Branch branch) {
    this.tracking = tracking;
    this.journal = journal;
    this.branch = branch;
  }

  abstract @Nullable Expr local(Variable local);

  /** The value is in the local's domain. */
  abstract void setLocal(Variable local, @Nullable Expr value);

  /** Whether a fault with this condition is held back, rather than thrown. */
  abstract boolean holdsBack(Expr fault);

  /** Whether an exception from here could be caught within the statement. */
  abstract boolean catches();

  /** Sends an exception on its way. */
  abstract void raise(Path path);

  /** How many calls deep it is. */
  abstract int depth();

  /** Counts a piece of work, and tells whether inlining has gone on for too long. */
  abstract boolean isSpent();

  /** Called around each access to shared state. */
  void beginAccess() {}

  void endAccess() {}

  /** The index for an access to a shared array that is about to happen. */
  @Nullable Expr index(Variable array, @Nullable Expr index) {
    return index;
  }

  /** The value for a plain assignment that is about to happen. */
  @Nullable Expr stored(Variable target, @Nullable Expr value) {
    return value;
  }

  /**
   * The model cannot decide a method's {@code @When}.
   *
   * @param isFirst whether the statement itself calls the method, whatever happens
   */
  abstract void ask(Method guarded, boolean isFirst);

  /** Holds the step back while this frame's method has a {@code @When} that is false. */
  final void await(Method guarded) {
    Method.When when = guarded.when();
    if (when == null) {
      return;
    }
    int before = journal.size();
    Path path = branch.path();
    Expr condition = truth(new Interpreter(this).evaluate(when.condition()));
    if (Subterms.hasGuess(condition) || journal.size() > before) {
      ask(guarded, depth() <= 1 && path == Path.ALWAYS);
    }
    journal.event(path.where(Exprs.surely(condition, false), true), Effect.Kind.BLOCK);
  }

  /** Opaque code runs here. */
  final void mayThrow() {
    if (!catches()) {
      journal.event(branch.path(), Effect.Kind.MAY_THROW);
      return;
    }
    Expr throwsNow = journal.coin();
    Path thrown = branch.path().where(throwsNow, true);
    journal.event(thrown, Effect.Kind.MISHAP);
    raise(thrown);
    branch = branch.where(throwsNow, false);
  }

  /** An expression throws. In a statement that may be outside its step, where it is opaque code. */
  void throwHere() {
    mayThrow();
  }

  /** Java, or a range, does not allow going on if the condition holds. */
  final void fault(Expr condition) {
    // A certain fault keeps its condition too, which says whose fault it is and what to track.
    Expr fault = Exprs.isFalse(journal.decide(condition)) ? Exprs.FALSE : condition;
    Path faulty = branch.path().where(fault, true);
    if (faulty.isDead()) {
      return;
    }
    if (holdsBack(fault)) {
      journal.event(faulty, Effect.Kind.BLOCK);
      return;
    }
    raise(faulty);
    if (catches()) {
      branch = branch.where(fault, false);
    }
  }

  /** Converts a value for a variable, and sees to it that it lies in the variable's domain. */
  final @Nullable Expr fit(Variable target, @Nullable Expr value) {
    if (value == null) {
      if (target.isRanged() || target.type() instanceof Type.Enumeration) {
        mayThrow();
      }
      return null;
    }
    Expr converted = Exprs.cast(target.type(), value);
    if (target.isRanged()) {
      fault(Exprs.not(Exprs.within(converted, target.domain())));
    }
    return converted;
  }

  /** Any value at all may now be in these shared fields. */
  final void scramble(Set<Variable> fields) {
    for (Variable field : fields) {
      for (int cell = 0; cell < field.cells() && tracking.isTracked(field); cell++) {
        Expr any = journal.guess(field.type(), field.domain());
        journal.write(branch.path(), field, Exprs.integer(cell), any);
      }
    }
    mayThrow();
  }

  final Expr truth(@Nullable Expr value) {
    return value == null ? journal.coin() : journal.decide(value);
  }
}
