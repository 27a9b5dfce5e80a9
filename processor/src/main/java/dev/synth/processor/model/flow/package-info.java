/**
 * A user's class as plain values: its declarations, and each method as a control-flow graph whose
 * nodes stand in the order in which javac emits their code. The same graph is lowered to the model
 * and laid over the bytecode, so the two cannot drift apart.
 */
@NullMarked
package dev.synth.processor.model.flow;

import org.jspecify.annotations.NullMarked;
