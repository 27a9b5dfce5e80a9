package dev.synth.processor.codegen;

import com.palantir.javapoet.CodeBlock;
import dev.synth.processor.guards.GuardedRegions;
import java.util.Set;

/**
 * What one event does to the monitor's state.
 *
 * @param before saves what {@code code} needs from before the move
 * @param cells those that either uses
 */
record Change(
    CodeBlock before,
    CodeBlock code,
    Set<String> cells,
    Set<GuardedRegions.Location> wakes,
    boolean mayBreak) {

  /** Both parts, for an event with none of the user's code in it. */
  CodeBlock whole() {
    return before.toBuilder().add(code).build();
  }
}
