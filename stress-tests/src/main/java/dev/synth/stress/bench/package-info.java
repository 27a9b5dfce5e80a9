/**
 * Benchmarks. Each scenario holds a synthesized class and its hand-written rivals, which do the
 * same work and are all unfair. {@link dev.synth.stress.bench.Suite} runs them under JMH, and
 * {@link dev.synth.stress.bench.BuildTimes} times the compiler and the agent.
 */
@NullMarked
package dev.synth.stress.bench;

import org.jspecify.annotations.NullMarked;
