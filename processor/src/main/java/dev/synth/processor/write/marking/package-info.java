/**
 * Finds the sites of a weave plan in the bytecode that javac wrote, and leaves marks there for the
 * agent. Labels are not in bytecode, so this happens while a failure can still be a compile error.
 *
 * <p>A flow graph lists its nodes in javac's order, so each node with code owns one stretch of
 * instructions. {@link dev.synth.processor.write.marking.Shapes} says which stretches could be a
 * node's, and {@link dev.synth.processor.write.marking.Aligner} finds the ways to give every node
 * one such that each jump in the bytecode is an edge of the graph. Nodes without code, where places
 * are entered and left, then lie on those jumps. A method is marked only if all the ways that its
 * line numbers allow put every mark in the same place.
 */
@NullMarked
package dev.synth.processor.write.marking;

import org.jspecify.annotations.NullMarked;
