/**
 * Bytecode as plain values, with what each instruction does to shared state. Marking and weaving
 * both read classes through it, so they agree on what an access is.
 *
 * <p>The agent and the processor each relocate ASM, so what the processor calls has no ASM types.
 */
@NullMarked
package dev.synth.agent.code;

import org.jspecify.annotations.NullMarked;
