/**
 * What a class declares: its annotations, and its shared fields with their domains and initial
 * values. {@code Subject} is the class as all later steps see it.
 */
@NullMarked
package dev.synth.processor.read.source.declarations;

import org.jspecify.annotations.NullMarked;
