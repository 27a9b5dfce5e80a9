package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's deletion rules, applied until none applies. */
final class Deletion {
  private final Arena arena;
  private final int[] order;
  private final @Nullable Goal[] missed;
  private int count;

  Deletion(Arena arena) {
    this.arena = arena;
    order = new int[arena.graph.size()];
    missed = new Goal[arena.graph.size()];
    Ints doubtful = new Ints();
    IntStream.range(0, arena.graph.size()).forEach(doubtful::add);
    deleteInconsistent(doubtful);
    List<Goal> goals = arena.task.goals();
    Status status = arena.task.budget().status();
    status.begin("checking eventualities", "goals");
    for (int next = 0, met = 0; met < goals.size() && isSatisfiable(); next++) {
      status.reached(met, goals.size());
      Goal goal = goals.get(next % goals.size());
      int[] losers = losers(arena, goal, arena.task.paths());
      for (int node : losers) {
        missed[node] = goal;
        delete(node, doubtful);
      }
      deleteInconsistent(doubtful);
      met = losers.length == 0 ? met + 1 : 0;
    }
  }

  /** The nodes that are alive but cannot meet a goal. */
  static int[] losers(Arena arena, Goal goal, List<Goal> paths) {
    IntFunction<@Nullable Decision> plan =
        goal.kind() == Goal.Kind.INEVITABLE
            ? new Ranking(arena, goal, paths)::decision
            : Witnesses.everywhere(arena, goal)::decision;
    return Arrays.stream(arena.aliveNodes()).filter(node -> plan.apply(node) == null).toArray();
  }

  /** Whether the root of any initial state is left. */
  private boolean isSatisfiable() {
    return arena.graph.roots().stream().anyMatch(arena::isAlive);
  }

  /** Whether the root of every initial state is left. */
  boolean isRealizable() {
    return arena.graph.roots().stream().allMatch(arena::isAlive);
  }

  /** When a target was deleted: 0 if it never was consistent, and the greatest int if never. */
  int time(int target) {
    return target < 0 ? 0 : arena.isAlive(target) ? Integer.MAX_VALUE : order[target];
  }

  /** The goal that a deleted node could not meet, or null if it ran out of successors. */
  @Nullable Goal missed(int node) {
    return missed[node];
  }

  private void deleteInconsistent(Ints doubtful) {
    while (!doubtful.isEmpty()) {
      int node = doubtful.pop();
      arena.task.budget().tick();
      if (arena.isAlive(node) && arena.options(node).isEmpty()) {
        delete(node, doubtful);
      }
    }
  }

  private void delete(int node, Ints doubtful) {
    arena.delete(node);
    order[node] = ++count;
    arena.graph.forEachPredecessor(node, doubtful::add);
  }
}
