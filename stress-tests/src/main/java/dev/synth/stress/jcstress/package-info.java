/**
 * jcstress tests of woven classes. Each has two actors, so that two cores are enough, and is its
 * own twin: built without its synchronization, the same source must show the forbidden outcome.
 */
@NullMarked
package dev.synth.stress.jcstress;

import org.jspecify.annotations.NullMarked;
