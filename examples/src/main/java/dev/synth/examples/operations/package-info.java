/**
 * Classes that any number of threads call, of the kinds that large programs synchronize by hand.
 * Each file stands alone, and leaves all locking, waiting and signalling to its annotations.
 */
@NullMarked
package dev.synth.examples.operations;

import org.jspecify.annotations.NullMarked;
