/**
 * The paper's concurrent program and its semantics, as a successor function.
 *
 * <p>A thread is always at a <em>position</em>: running opaque code, waiting before a step, or
 * finished. From a running position it makes a <em>silent</em> move, which nobody controls, through
 * any branches and local assignments to the next step or checkpoint. From a step it moves only if
 * its guard lets it. The monitor hears of every move, so it always knows the model's state.
 *
 * <p>Exceptions are moves too, but <em>faults</em>: the verdict leaves them out, and the guards
 * must still be right after them. An exception that a thread cannot avoid is an ordinary move.
 */
@NullMarked
package dev.synth.processor.model.program;

import org.jspecify.annotations.NullMarked;
