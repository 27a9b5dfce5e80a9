/**
 * The weave plan: which methods of the generated monitor the user's code must call, and at which
 * nodes of its flow graphs. Code generation writes it and marking reads it.
 *
 * <p>Values are passed as {@code boolean}, as {@code long}, as {@code int} for the other integral
 * types, and as {@code java.lang.Enum}. A <em>caller</em> is the {@code int} that arriving returns.
 */
@NullMarked
package dev.synth.processor.write.plan;

import org.jspecify.annotations.NullMarked;
