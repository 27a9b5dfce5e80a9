package dev.synth.processor.model.program;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Runs one effect in one state, once for each way in which its guesses can fall. */
final class Execution implements Valuation {
  /** The target of an outcome that ends in an exception. */
  static final int THROWN = -1;

  /**
   * One way for an effect to end.
   *
   * @param isMishap whether opaque code had to throw for it
   */
  record Outcome(int shared, int locals, int target, boolean isMishap) {}

  private final Store sharedStore;
  private final Store localStore;
  private final int shared;
  private final int locals;
  private final int self;
  private final List<Expr.Guess> guesses = new ArrayList<>();
  private final List<Long> choices = new ArrayList<>();

  Execution(Store sharedStore, int shared, Store localStore, int locals, int self) {
    this.sharedStore = sharedStore;
    this.shared = shared;
    this.localStore = localStore;
    this.locals = locals;
    this.self = self;
  }

  /** Every outcome, or none if any of them blocks the step. */
  Set<Outcome> run(Effect effect, List<Instruction.Exit> exits, Budget budget) {
    Set<Outcome> outcomes = new LinkedHashSet<>();
    do {
      budget.states(outcomes.size());
      if (!runOnce(effect, exits, outcomes)) {
        return Set.of();
      }
    } while (nextChoices());
    return outcomes;
  }

  private boolean runOnce(Effect effect, List<Instruction.Exit> exits, Set<Outcome> outcomes) {
    Evaluator evaluator = new Evaluator(this);
    long[] newShared = sharedStore.values(shared).clone();
    long[] newLocals = localStore.values(locals).clone();
    List<Outcome> found = new ArrayList<>();
    boolean mishap = false;
    for (Effect.Part part : effect.parts()) {
      if (!evaluator.holds(part.when())) {
        continue;
      }
      if (part instanceof Effect.Write write) {
        Variable variable = write.variable();
        int cell =
            (variable.isShared() ? sharedStore : localStore).offset(variable)
                + (int) evaluator.value(write.index());
        (variable.isShared() ? newShared : newLocals)[cell] = evaluator.value(write.value());
        continue;
      }
      switch (((Effect.Event) part).kind()) {
        case BLOCK -> {
          return false;
        }
        case DISCARD -> {
          outcomes.addAll(found);
          return true;
        }
        case THROW -> {
          found.add(outcome(newShared, newLocals, THROWN, mishap));
          outcomes.addAll(found);
          return true;
        }
        case MAY_THROW -> found.add(outcome(newShared.clone(), newLocals.clone(), THROWN, true));
        case OVERRUN ->
            throw new LimitExceeded(
                LimitExceeded.Resource.STATES, "a helper runs for longer than can be followed");
        case MISHAP -> mishap = true;
      }
    }
    for (Instruction.Exit exit : exits) {
      if (evaluator.holds(exit.when())) {
        outcomes.add(outcome(newShared, newLocals, exit.target(), mishap));
        break;
      }
    }
    outcomes.addAll(found);
    return true;
  }

  private Outcome outcome(long[] newShared, long[] newLocals, int target, boolean mishap) {
    return new Outcome(sharedStore.intern(newShared), localStore.intern(newLocals), target, mishap);
  }

  /** Counts on like an odometer, over just the guesses that the last run looked at. */
  private boolean nextChoices() {
    for (int last = guesses.size() - 1; last >= 0; last--) {
      if (choices.get(last) < guesses.get(last).domain().max()) {
        choices.set(last, choices.get(last) + 1);
        return true;
      }
      guesses.remove(last);
      choices.remove(last);
    }
    return false;
  }

  @Override
  public long guess(Expr.Guess guess) {
    int index = guesses.indexOf(guess);
    if (index >= 0) {
      return choices.get(index);
    }
    guesses.add(guess);
    choices.add(guess.domain().min());
    return guess.domain().min();
  }

  @Override
  public long read(Variable variable, long index) {
    return variable.isShared()
        ? sharedStore.read(shared, variable, index)
        : localStore.read(locals, variable, index);
  }

  @Override
  public int self() {
    return self;
  }

  @Override
  public long localOf(Variable local, long thread) {
    throw new IllegalStateException("code cannot read another thread's " + local);
  }

  @Override
  public int count(Region region) {
    throw new IllegalStateException("code cannot count " + region);
  }

  @Override
  public boolean isAt(Region region, long thread) {
    throw new IllegalStateException("code cannot see " + region);
  }
}
