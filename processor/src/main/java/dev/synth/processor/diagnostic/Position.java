package dev.synth.processor.diagnostic;

/**
 * A point in the class's source file.
 *
 * @param offset the start of the tree that a message points at, in characters
 */
public record Position(int offset, int line) {}
