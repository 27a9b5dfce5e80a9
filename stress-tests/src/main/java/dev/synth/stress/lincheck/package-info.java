/** Classes whose interleavings Lincheck explores, where no example has what a scenario needs. */
@NullMarked
package dev.synth.stress.lincheck;

import org.jspecify.annotations.NullMarked;
