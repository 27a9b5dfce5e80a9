/**
 * Writes a class's monitor, and the plan for weaving it in.
 *
 * <p>The monitor is an abstract class that holds the state, the guards and what each event changes,
 * with one subclass for each of the paper's compilations and one that is tuned. It cannot name the
 * user's private fields, so it keeps copies of those that its guards read, which the woven code
 * updates inside each step.
 *
 * <p>A <em>cell</em> is a field of the monitor that several threads use. Every hook locks all the
 * cells that it reads or writes, and a step holds them from its guard to its last access, so each
 * hook is one atomic move of the model.
 */
@NullMarked
package dev.synth.processor.write.codegen;

import org.jspecify.annotations.NullMarked;
