/** Times the compiler and the agent, for the tables of {@code docs/scaling.md}. */
@NullMarked
package dev.synth.stress.buildtimes;

import org.jspecify.annotations.NullMarked;
