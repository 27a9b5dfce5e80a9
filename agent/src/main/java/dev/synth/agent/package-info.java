/** The Java agent: its entry point, its options, and the transformer that picks out classes. */
@NullMarked
package dev.synth.agent;

import org.jspecify.annotations.NullMarked;
