/**
 * Finds a schedule for a refusal by induction, which by itself has only a set of states.
 *
 * <p>A run of the census could be one that no program has, since it forgets locals. So the search
 * is made in the program's own semantics, on an instance with one value for each input and a few
 * callers and arguments. It may find nothing, and it never bears on the verdict.
 */
@NullMarked
package dev.synth.processor.induction.witness;

import org.jspecify.annotations.NullMarked;
