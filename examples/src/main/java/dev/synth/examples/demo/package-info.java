/** Shows an example's guards, then runs it unsynchronized and woven. */
@NullMarked
package dev.synth.examples.demo;

import org.jspecify.annotations.NullMarked;
