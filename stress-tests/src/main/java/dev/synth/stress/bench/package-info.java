/** Runs the scenarios under JMH, and writes the tables of {@code docs/performance.md}. */
@NullMarked
package dev.synth.stress.bench;

import org.jspecify.annotations.NullMarked;
