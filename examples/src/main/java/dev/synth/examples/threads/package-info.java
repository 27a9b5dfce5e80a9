/**
 * Examples with a fixed set of threads, written as thread methods. Each file stands alone, has a
 * {@code main}, and leaves all locking, waiting and signalling to its specs.
 */
@NullMarked
package dev.synth.examples.threads;

import org.jspecify.annotations.NullMarked;
