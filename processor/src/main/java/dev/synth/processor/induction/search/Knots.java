package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Proves a claim about each stage from the same claim about its neighbours, as Attie and Emerson do
 * with their wait-for graph. Along a chain that spreads from a stage that needs no other. Round a
 * cycle, all are stuck if one is, and it remains to show that they cannot be stuck all at once.
 */
final class Knots<R> {
  /** Finds a reason for the claim about a stage. It asks about just the stages that could help. */
  interface Search<R> {
    Optional<R> find(Stage stage, Predicate<Stage> isTrusted);
  }

  private final Search<R> search;
  private final Set<Stage> proved = new HashSet<>();
  private final List<Proof.Knot<R>> order = new ArrayList<>();
  private final Map<Stage, Set<Stage>> wanted = new HashMap<>();
  private final Map<Stage, Set<Stage>> wanters = new HashMap<>();
  private final Map<Stage, Optional<Map.Entry<Stage, R>>> leanings = new HashMap<>();

  /**
   * @param given the stages of which the claim is plain
   */
  Knots(Collection<Stage> given, Search<R> search) {
    this.search = search;
    proved.addAll(given);
  }

  boolean isProved(Stage stage) {
    return proved.contains(stage);
  }

  List<Proof.Knot<R>> order() {
    return List.copyOf(order);
  }

  /** The stages without which the last attempt at a stage had to do. */
  Set<Stage> wantedBy(Stage stage) {
    return wanted.getOrDefault(stage, Set.of());
  }

  /** Tries a stage, unless it has been tried since its neighbours were last proved. */
  boolean attempt(Stage stage) {
    if (!wanted.containsKey(stage)) {
      spread(new ArrayDeque<>(List.of(stage)));
    }
    return isProved(stage);
  }

  /** Takes a knot as proved, and tries again those that could have used it. */
  void accept(Proof.Knot<R> knot) {
    Deque<Stage> open = new ArrayDeque<>();
    record(knot, open);
    spread(open);
  }

  private void record(Proof.Knot<R> knot, Deque<Stage> open) {
    order.add(knot);
    proved.addAll(knot.stages());
    knot.stages().forEach(stage -> open.addAll(wanters.getOrDefault(stage, Set.of())));
    leanings.clear();
  }

  private void spread(Deque<Stage> open) {
    while (!open.isEmpty()) {
      Stage stage = open.remove();
      if (isProved(stage)) {
        continue;
      }
      Set<Stage> missed = new LinkedHashSet<>();
      Optional<R> reason =
          search.find(
              stage,
              other -> {
                if (!isProved(other) && other != stage) {
                  missed.add(other);
                }
                return isProved(other);
              });
      wanted.put(stage, missed);
      missed.forEach(
          other -> wanters.computeIfAbsent(other, key -> new LinkedHashSet<>()).add(stage));
      reason.ifPresent(found -> record(new Proof.Knot<>(List.of(stage), List.of(found)), open));
    }
  }

  /** A cycle that a stage waits on, in which each has a reason that relies on the next. */
  Optional<Proof.Knot<R>> cycleFrom(Stage start) {
    Map<Stage, R> path = new LinkedHashMap<>();
    Stage stage = start;
    while (!path.containsKey(stage)) {
      Optional<Map.Entry<Stage, R>> leaning =
          attempt(stage) ? Optional.empty() : leanings.computeIfAbsent(stage, this::leaning);
      if (leaning.isEmpty()) {
        return Optional.empty();
      }
      path.put(stage, leaning.get().getValue());
      stage = leaning.get().getKey();
    }
    List<Stage> stages = List.copyOf(path.keySet());
    int first = stages.indexOf(stage);
    return Optional.of(
        new Proof.Knot<>(
            stages.subList(first, stages.size()),
            List.copyOf(path.values()).subList(first, stages.size())));
  }

  private Optional<Map.Entry<Stage, R>> leaning(Stage stage) {
    for (Stage support : wantedBy(stage)) {
      Optional<R> reason = search.find(stage, other -> other == support || isProved(other));
      if (reason.isPresent()) {
        return Optional.of(Map.entry(support, reason.get()));
      }
    }
    return Optional.empty();
  }
}
