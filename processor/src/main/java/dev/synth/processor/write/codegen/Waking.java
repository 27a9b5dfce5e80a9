package dev.synth.processor.write.codegen;

import com.palantir.javapoet.ParameterSpec;
import java.util.List;

/** What the thread that ends a step can find out about those who wait at another. All is Java. */
sealed interface Waking {
  /** Whether only one waiter is woken, who must pass it on. */
  default boolean needsHandOver() {
    return this instanceof Common || this instanceof Sorted;
  }

  /** The waiters differ in nothing but their age. */
  record Common(String guard, boolean hasTickets) implements Waking {}

  /** Each thread waits by itself, and cannot go unless this holds of {@code me}. */
  record Apart(String guard) implements Waking {}

  /**
   * The guard is modelled, and reads values that each waiter has.
   *
   * @param key what to sort the waiters by
   * @param gap for how many keys, from that of a waiter who cannot go, nobody can
   */
  record Sorted(String guard, List<ParameterSpec> values, String key, String gap)
      implements Waking {}

  /** Only the waiters themselves can tell whether their wait is over. */
  record Swept() implements Waking {}
}
