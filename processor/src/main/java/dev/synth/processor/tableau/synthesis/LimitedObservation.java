package dev.synth.processor.tableau.synthesis;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Searches for guards that read only shared fields and their own thread's locals. Such a guard must
 * decide alike in all states that look alike to its thread. Wherever the unrestricted solution does
 * not, the step is pinned as held in all those states, or else as allowed in all, and the problem
 * is solved again. Trying both in the end proves that there are no such guards.
 */
final class LimitedObservation {
  private static final int MOST_ATTEMPTS = 500;

  private record Sight(int thread, long seen) {}

  private final Graph tableau;
  private final Task task;
  private int attempts;

  LimitedObservation(Graph tableau, Task task) {
    this.tableau = tableau;
    this.task = task;
  }

  /** Whether a search that found nothing had tried everything. */
  boolean wasExhaustive() {
    return attempts <= MOST_ATTEMPTS;
  }

  Optional<Model> search() {
    return holdingAll(Map.of(), false)
        .or(() -> backtrack(Map.of()))
        .flatMap(verdict -> holdingAll(decisions(verdict), true));
  }

  /** The paper's way: hold a step wherever it cannot be told from one that must be held. */
  private Optional<Model> holdingAll(Map<Sight, Boolean> fixed, boolean withFaults) {
    Map<Sight, Boolean> pinned = new HashMap<>(fixed);
    while (true) {
      Optional<Model> model = solve(pinned, withFaults);
      List<Sight> mixed = model.map(this::mixed).orElse(List.of());
      if (mixed.isEmpty()) {
        return model;
      }
      mixed.forEach(sight -> pinned.put(sight, false));
    }
  }

  private Optional<Model> backtrack(Map<Sight, Boolean> pinned) {
    Optional<Model> model = ++attempts > MOST_ATTEMPTS ? Optional.empty() : solve(pinned, false);
    List<Sight> mixed = model.map(this::mixed).orElse(List.of());
    if (mixed.isEmpty()) {
      return model;
    }
    return backtrack(with(pinned, mixed.get(0), true))
        .or(() -> backtrack(with(pinned, mixed.get(0), false)));
  }

  private static Map<Sight, Boolean> with(
      Map<Sight, Boolean> pinned, Sight sight, boolean allowed) {
    Map<Sight, Boolean> more = new HashMap<>(pinned);
    more.put(sight, allowed);
    return more;
  }

  private Optional<Model> solve(Map<Sight, Boolean> pinned, boolean withFaults) {
    long[] allowed = new long[tableau.size()];
    long[] held = new long[tableau.size()];
    forEachSight(
        tableau,
        (node, sight) -> {
          Boolean allow = pinned.get(sight);
          if (allow != null) {
            (allow ? allowed : held)[node] |= Shape.bit(sight.thread());
          }
        });
    Arena arena = new Arena(tableau, task, Pins.of(allowed, held));
    return new Deletion(arena).isRealizable()
        ? Optional.of(Extraction.extract(arena, withFaults))
        : Optional.empty();
  }

  /** For each sight in a model, whether the step is allowed the first time that it is seen. */
  private Map<Sight, Boolean> decisions(Model model) {
    Map<Sight, Boolean> decisions = new HashMap<>();
    forEachSight(
        model.graph(),
        (node, sight) ->
            decisions.putIfAbsent(sight, Shape.has(model.allowed(node), sight.thread())));
    return decisions;
  }

  private List<Sight> mixed(Model model) {
    Map<Sight, Boolean> first = decisions(model);
    Set<Sight> mixed = new LinkedHashSet<>();
    forEachSight(
        model.graph(),
        (node, sight) -> {
          if (!Objects.equals(first.get(sight), Shape.has(model.allowed(node), sight.thread()))) {
            mixed.add(sight);
          }
        });
    return List.copyOf(mixed);
  }

  private void forEachSight(Graph graph, BiConsumer<Integer, Sight> action) {
    for (int node = 0; node < graph.size(); node++) {
      Graph.Vertex vertex = graph.get(node);
      task.budget().tick();
      for (int thread = 0; thread < task.threads(); thread++) {
        if (Shape.has(vertex.shape().steppers, thread)) {
          action.accept(node, new Sight(thread, task.space().sight(vertex.state(), thread)));
        }
      }
    }
  }
}
