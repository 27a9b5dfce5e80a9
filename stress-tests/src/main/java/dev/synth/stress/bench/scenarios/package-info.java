/**
 * What is measured. Each scenario holds a synthesized class and its hand-written rivals, which do
 * the same work and are all unfair. The rivals share no code, which would cost them a call.
 */
@NullMarked
package dev.synth.stress.bench.scenarios;

import org.jspecify.annotations.NullMarked;
