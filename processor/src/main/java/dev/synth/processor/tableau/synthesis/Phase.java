package dev.synth.processor.tableau.synthesis;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the model does while it attends to one goal. */
final class Phase {
  /** The path of a phase that is leading no existential formula out of a level. */
  static final int NO_PATH = -1;

  final Goal goal;
  private final Graph graph;
  private final List<Goal> paths;
  private final @Nullable Ranking ranking;
  private final IntFunction<@Nullable Decision> decisions;

  Phase(Arena arena, Goal goal) {
    this.goal = goal;
    graph = arena.graph;
    paths = arena.task.paths();
    if (goal.kind() == Goal.Kind.INEVITABLE) {
      Ranking levels = new Ranking(arena, goal, paths);
      ranking = levels;
      decisions = paths.isEmpty() ? Release.of(arena, levels) : levels::decision;
    } else {
      ranking = null;
      decisions = Witnesses.everywhere(arena, goal)::decision;
    }
  }

  /** The first goal, going round from {@code start}, that may be open at a vertex; or -1. */
  static int firstOpen(List<Goal> goals, int start, Graph.Vertex vertex) {
    for (int offset = 0; offset < goals.size(); offset++) {
      int index = (start + offset) % goals.size();
      if (goals.get(index).mayBeOpen(vertex)) {
        return index;
      }
    }
    return -1;
  }

  /** The existential formula whose turn it is at a node. */
  int path(int node, int start) {
    boolean pending = ranking != null && ranking.isPending(node);
    return pending ? firstOpen(paths, start, graph.get(node)) : NO_PATH;
  }

  Decision decision(int node, int path) {
    return ranking != null && path != NO_PATH
        ? ranking.decision(node, path)
        : Objects.requireNonNull(decisions.apply(node));
  }

  /** Whether the phase goes on after a move. */
  boolean continues(int node, Decision decision, int move) {
    return ranking != null ? ranking.isPending(node) : decision.onward().get(move);
  }
}
