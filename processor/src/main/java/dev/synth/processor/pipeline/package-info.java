/** Runs the stages for one class, from its flow graphs to its monitor. It does not know javac. */
@NullMarked
package dev.synth.processor.pipeline;

import org.jspecify.annotations.NullMarked;
