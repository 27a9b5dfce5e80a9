/**
 * Turns each method that matters into a flow graph, following the way that javac generates code.
 * {@code MethodReader} is the entry, {@code FlowBuilder} reads statements, and {@code TermReader}
 * reads expressions.
 */
@NullMarked
package dev.synth.processor.read.source.bodies;

import org.jspecify.annotations.NullMarked;
