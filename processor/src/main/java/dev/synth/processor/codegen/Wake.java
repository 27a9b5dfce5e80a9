package dev.synth.processor.codegen;

import dev.synth.processor.guards.GuardedRegions;
import org.jspecify.annotations.Nullable;

/**
 * Waking the threads that wait at a step.
 *
 * @param audience the table of the only threads that each mover can free; null to wake all
 */
record Wake(GuardedRegions.Location step, @Nullable String audience) {}
