/**
 * Writes marks into a class file, at places that the processor has chosen. It lives beside the
 * weaver so that one module both writes and reads the format.
 */
@NullMarked
package dev.synth.agent.mark;

import org.jspecify.annotations.NullMarked;
