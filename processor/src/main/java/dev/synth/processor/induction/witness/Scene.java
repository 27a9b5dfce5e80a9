package dev.synth.processor.induction.witness;

import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Expr;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some bad states, under the guards with which they were found.
 *
 * @param states may speak of the waiter's locals
 * @param waiter the step at which a thread is held in them, if that is what is bad
 * @param complaint what is bad, as a clause
 */
public record Scene(
    Theory theory,
    Map<Gateway, Expr> guards,
    int states,
    @Nullable Gateway waiter,
    String complaint) {
  /** Whether the waiter is a thread method's, and may come back to its step for more. */
  public boolean isWaitInALoop() {
    return waiter != null
        && !waiter.stage().group.routine().isOperation()
        && theory.census.isOnLoop(waiter.stage());
  }
}
