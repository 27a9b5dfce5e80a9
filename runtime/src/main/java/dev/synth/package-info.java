/**
 * The public API of Synth.
 *
 * <p>A {@link dev.synth.Synthesize} class keeps its state in {@link dev.synth.Shared} fields, runs
 * its threads in {@link dev.synth.ThreadMethod}s and {@link dev.synth.Operation}s, and says what
 * must hold in {@link dev.synth.Spec}s. It takes no locks: Synth works out where threads must wait.
 */
@NullMarked
package dev.synth;

import org.jspecify.annotations.NullMarked;
