/** Compiles, weaves and runs programs inside the test's own JVM. */
@NullMarked
package dev.synth.processor.harness;

import org.jspecify.annotations.NullMarked;
