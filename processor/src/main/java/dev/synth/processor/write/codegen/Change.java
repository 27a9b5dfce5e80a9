package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import dev.synth.processor.model.regions.GuardedRegions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    return new Change(NOTHING, NOTHING, Set.of(), wakes, false);
  }

  /** Both parts, for an event with none of the user's code in it. */
  CodeBlock whole() {
    return before.toBuilder().add(code).build();
  }

  /** With the wake-up that a waiter at a step passes on to the next, if any can be owed. */
  Change handingOver(Optional<GuardedRegions.Location> step) {
    List<Wake> all = new ArrayList<>(wakes);
    step.filter(own -> wakes.stream().noneMatch(wake -> wake.step().equals(own)))
        .ifPresent(own -> all.add(new Wake(own, null, true)));
    return new Change(before, code, cells, all, mayBreak);
  }

  /** Whether no other thread can tell that it has happened. */
  boolean isPrivate() {
    return cells.isEmpty() && wakes.isEmpty();
  }

  /** With more code, which uses one more cell. */
  Change and(CodeBlock more, String cell) {
    Set<String> all = new TreeSet<>(cells);
    all.add(cell);
    return new Change(before, code.toBuilder().add(more).build(), all, wakes, mayBreak);
  }
}
