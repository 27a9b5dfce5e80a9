package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A program state with the auxiliary variable, as one thread sees it, and the state before. */
public record Observation(
    Valuation state, Variable memory, LongUnaryOperator cells, @Nullable Valuation before)
    implements Valuation {
  /** For an auxiliary variable of one cell. */
  public Observation(Valuation state, Variable memory, int value, @Nullable Valuation before) {
    this(state, memory, cell -> value, before);
  }

  @Override
  public long read(Variable variable, long index) {
    return variable.equals(memory) ? cells.applyAsLong(index) : state.read(variable, index);
  }

  @Override
  public long localOf(Variable local, long thread) {
    return state.localOf(local, thread);
  }

  @Override
  public int self() {
    return state.self();
  }

  @Override
  public int count(Region region) {
    return state.count(region);
  }

  @Override
  public boolean isAt(Region region, long thread) {
    return state.isAt(region, thread);
  }

  @Override
  public Valuation old() {
    return before == null ? Valuation.super.old() : before;
  }
}
