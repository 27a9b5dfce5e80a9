package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.program.Tuples;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a model of a tableau that survived deletion. As in the paper, goals take turns, and the
 * turn passes when its goal is met; but only goals that would otherwise be missed get turns.
 */
final class Extraction {
  private static final int NO_PHASE = -1;

  private final Arena arena;
  private final List<Phase> phases;
  private final List<Goal> goals;
  private final boolean withFaults;

  /** A tableau node, a phase and a path within the phase. */
  private final Tuples states = new Tuples(3);

  private Extraction(Arena arena, List<Phase> phases, boolean withFaults) {
    this.arena = arena;
    this.phases = phases;
    this.withFaults = withFaults;
    goals = phases.stream().map(phase -> phase.goal).toList();
  }

  static Model extract(Arena arena, boolean withFaults) {
    arena.task.budget().status().begin("extracting a model", "");
    List<Phase> phases = new ArrayList<>();
    List<Goal> unattended = arena.task.goals();
    while (true) {
      Model model = new Extraction(arena, phases, withFaults).unfold();
      Arena fixed = new Arena(model.graph(), arena.task, model);
      List<Goal> missed =
          unattended.stream()
              .filter(goal -> Deletion.losers(fixed, goal, List.of()).length > 0)
              .toList();
      if (missed.isEmpty()) {
        return model;
      }
      unattended.removeAll(missed);
      missed.forEach(goal -> phases.add(new Phase(arena, goal)));
    }
  }

  private Model unfold() {
    List<Integer> roots = arena.graph.roots().stream().map(root -> state(root, 0, 0)).toList();
    List<Graph.Vertex> vertices = new ArrayList<>();
    List<Long> moving = new ArrayList<>();
    List<Integer> focus = new ArrayList<>();
    int stride = arena.task.paths().size() + 1;
    for (int state = 0; state < states.size(); state++) {
      int node = states.get(state, 0);
      int phase = states.get(state, 1);
      int path = states.get(state, 2);
      Decision decision =
          phase == NO_PHASE ? arena.best(node) : phases.get(phase).decision(node, path);
      Graph.Vertex vertex = arena.graph.get(node);
      Choice choice = decision.choice().withTargets(targets(node, phase, path, decision));
      vertices.add(
          new Graph.Vertex(vertex.state(), vertex.expansion(), vertex.shape(), List.of(choice)));
      moving.add(decision.moving());
      focus.add((phase + 1) * stride + path + 1);
      arena.task.budget().states(states.size());
    }
    return new Model(new Graph(vertices, roots), moving, focus);
  }

  private int[] targets(int node, int phase, int path, Decision decision) {
    Shape shape = arena.graph.get(node).shape();
    int[] targets = new int[shape.size()];
    for (int move = 0; move < targets.length; move++) {
      int target = decision.choice().targets[move];
      if (!arena.isAlive(target)
          || !shape.canHappen(move, decision.moving())
          || (shape.isFault(move) && !withFaults)) {
        targets[move] = Choice.INCONSISTENT;
      } else if (phase != NO_PHASE && phases.get(phase).continues(node, decision, move)) {
        targets[move] =
            state(target, phase, decision.onward().get(move) ? Math.max(path, 0) : path + 1);
      } else {
        targets[move] = state(target, phase + 1, 0);
      }
    }
    return targets;
  }

  /** The model state at a node, after passing the turn on from goals that are not open there. */
  private int state(int node, int wantedPhase, int wantedPath) {
    int phase = Phase.firstOpen(goals, wantedPhase, arena.graph.get(node));
    return states.intern(
        node, phase, phase == NO_PHASE ? Phase.NO_PATH : phases.get(phase).path(node, wantedPath));
  }
}
