package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Proof;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which drains may rely on which. A waiter for a room can count on those inside to get at its inner
 * places, if they have priority there and never give way, in turn, to one who waits outside.
 */
final class Nesting {
  private final Census census;
  private final Map<Gateway, Proof.Drain> drains;

  /** For each step, the waiters to whom it gives way. */
  private final Map<Gateway, List<Gateway>> superiors = new HashMap<>();

  Nesting(Census census, Map<Gateway, Proof.Drain> drains) {
    this.census = census;
    this.drains = drains;
    for (Proof.Drain drain : drains.values()) {
      drain
          .rivals()
          .forEach(
              rival ->
                  superiors.computeIfAbsent(rival, key -> new ArrayList<>()).add(drain.waiter()));
    }
  }

  /**
   * A step inside a drain's stages that may not be taken in time.
   *
   * @param reliedOn the steps that were taken to have priority of their own
   */
  Optional<Gateway> obstacle(Proof.Drain drain, Set<Gateway> reliedOn) {
    return inside(drain)
        .filter(step -> superiors.containsKey(step) || reliedOn.contains(step))
        .filter(
            step ->
                !drains.containsKey(step)
                    || !drains.get(step).isPersonal()
                    || dependsOn(step, drain.waiter()))
        .findFirst();
  }

  private Stream<Gateway> inside(Proof.Drain drain) {
    return drain.stages().stream().flatMap(stage -> census.gateways(stage).stream());
  }

  private boolean dependsOn(Gateway start, Gateway waiter) {
    Set<Gateway> seen = new HashSet<>(List.of(start));
    Deque<Gateway> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && !seen.contains(waiter)) {
      Gateway step = open.remove();
      Stream.concat(
              superiors.getOrDefault(step, List.of()).stream(),
              Stream.ofNullable(drains.get(step)).flatMap(this::inside))
          .filter(seen::add)
          .forEach(open::add);
    }
    return seen.contains(waiter);
  }
}
