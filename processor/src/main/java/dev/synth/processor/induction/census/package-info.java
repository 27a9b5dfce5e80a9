/**
 * A program's semantics with its threads counted, not listed, so that it covers any number of
 * callers and whole Java types.
 *
 * <p>A state is the shared fields and, for each {@link dev.synth.processor.induction.census.Stage}
 * between two steps, how many threads are in it. Locals are not part of it: a claim about a step is
 * proved for every value of them. Which of a stage's steps a thread comes to is not part of it
 * either, so a claim is proved for each.
 */
@NullMarked
package dev.synth.processor.induction.census;

import org.jspecify.annotations.NullMarked;
