/**
 * Who uses shared state, and whether they may. {@code Survey} lists every use of a shared field and
 * every call of the class's methods, {@code CallGraph} gives the methods their roles, and {@code
 * TouchRules} refuses what the model would not see.
 */
@NullMarked
package dev.synth.processor.read.source.uses;

import org.jspecify.annotations.NullMarked;
