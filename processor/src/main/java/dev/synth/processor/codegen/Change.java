package dev.synth.processor.codegen;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one event does to the monitor's state.
 *
 * @param before saves what {@code code} needs from before the move
 * @param cells those that either uses
 */
record Change(
    CodeBlock before, CodeBlock code, Set<String> cells, List<Wake> wakes, boolean mayBreak) {
  static final Change NONE = waking(List.of());

  static Change waking(List<Wake> wakes) {
    return new Change(CodeBlock.of(""), CodeBlock.of(""), Set.of(), wakes, false);
  }

  /** Both parts, for an event with none of the user's code in it. */
  CodeBlock whole() {
    return before.toBuilder().add(code).build();
  }

  /** With more code, which uses one more cell. */
  Change and(CodeBlock more, String cell) {
    Set<String> all = new TreeSet<>(cells);
    all.add(cell);
    return new Change(before, code.toBuilder().add(more).build(), all, wakes, mayBreak);
  }
}
