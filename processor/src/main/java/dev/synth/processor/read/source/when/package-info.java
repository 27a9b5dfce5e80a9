/**
 * A {@code @When} is code that javac never sees, so it is checked here in full, with type
 * arguments, and becomes a {@link dev.synth.processor.model.flow.Computation} to emit. {@code
 * WhenReader} is the entry.
 */
@NullMarked
package dev.synth.processor.read.source.when;

import org.jspecify.annotations.NullMarked;
