/** What every stage says when it refuses a class, and the limits that every stage works within. */
@NullMarked
package dev.synth.processor.diagnostic;

import org.jspecify.annotations.NullMarked;
