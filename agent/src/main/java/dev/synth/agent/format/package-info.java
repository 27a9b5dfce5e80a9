/** What a marked class file holds, as {@code docs/format.md} describes it: a plan, and marks. */
@NullMarked
package dev.synth.agent.format;

import org.jspecify.annotations.NullMarked;
