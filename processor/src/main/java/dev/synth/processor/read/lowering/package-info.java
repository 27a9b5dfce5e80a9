/**
 * Turns flow graphs into the model: finds the steps, and works out each statement's effect by
 * symbolic execution, with helpers inlined and their loops unrolled.
 *
 * <p>A value that the model does not know is {@code null} while it is being passed around. It turns
 * into a guess only where it decides a branch or is stored, so that whatever opaque code does is
 * among the model's moves.
 */
@NullMarked
package dev.synth.processor.read.lowering;

import org.jspecify.annotations.NullMarked;
