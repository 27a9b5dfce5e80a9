package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the deletions from a root back to their first cause. */
final class Refutation {
  private final Arena arena;
  private final Deletion deletion;
  private final StateSpace space;
  private final List<Conflict.Turn> schedule = new ArrayList<>();

  Refutation(Arena arena, Deletion deletion) {
    this.arena = arena;
    this.deletion = deletion;
    space = arena.task.space();
  }

  Conflict conflict(List<Requirement> specs) {
    List<Integer> roots = arena.graph.roots();
    List<Integer> initial = space.initialStates();
    int[] failing =
        IntStream.range(0, roots.size()).filter(i -> !arena.isAlive(roots.get(i))).toArray();
    int node = roots.get(failing[0]);
    int state = initial.get(failing[0]);
    for (int move = cause(node); move >= 0; move = cause(node)) {
      Move taken = space.moves(state).get(move);
      schedule.add(new Conflict.Turn(taken, reason(node, move)));
      node = arena.graph.get(node).choices().get(0).targets[move];
      state = taken.target();
    }
    Goal missed = node < 0 ? null : deletion.missed(node);
    return new Conflict(
        specs,
        Arrays.stream(failing).mapToObj(initial::get).toList(),
        schedule,
        ending(node, missed),
        state,
        culprit(specs, missed));
  }

  /** The move to follow from a deleted node, or -1 if the cause lies in the node itself. */
  private int cause(int node) {
    if (node < 0 || arena.graph.get(node).choices().isEmpty()) {
      return -1;
    }
    Shape shape = arena.graph.get(node).shape();
    Goal missed = deletion.missed(node);
    if (missed != null) {
      return missed.kind() == Goal.Kind.CAN_MOVE
          ? earliestDeleted(node, Shape.bit(missed.thread()))
          : -1;
    }
    int silent = earliestDeleted(node, shape.silent);
    return silent >= 0 || shape.silent != 0 ? silent : earliestDeleted(node, shape.steppers);
  }

  private int earliestDeleted(int node, long threads) {
    Graph.Vertex vertex = arena.graph.get(node);
    int best = -1;
    int bestTime = deletion.time(node);
    for (int move = 0; move < vertex.shape().size(); move++) {
      int time = deletion.time(vertex.choices().get(0).targets[move]);
      if (vertex.shape().isTaken(move, threads) && time < bestTime) {
        best = move;
        bestTime = time;
      }
    }
    return best;
  }

  private Conflict.Reason reason(int node, int move) {
    Shape shape = arena.graph.get(node).shape();
    if (shape.isStep(move)) {
      return deletion.missed(node) == null
          ? Conflict.Reason.NO_BETTER_STEP
          : Conflict.Reason.CANNOT_WAIT;
    }
    long thread = Shape.bit(shape.thread(move));
    long ways =
        IntStream.range(0, shape.size()).filter(each -> shape.isTaken(each, thread)).count();
    return ways > 1 ? Conflict.Reason.CHOSEN : Conflict.Reason.SILENT;
  }

  private Conflict.Ending ending(int node, @Nullable Goal missed) {
    if (node < 0) {
      return Conflict.Ending.VIOLATED;
    }
    if (missed != null) {
      return switch (missed.kind()) {
        case CAN_MOVE -> Conflict.Ending.STUCK;
        case INEVITABLE -> Conflict.Ending.PUT_OFF;
        default -> Conflict.Ending.NO_WITNESS;
      };
    }
    Graph.Vertex vertex = arena.graph.get(node);
    Shape shape = vertex.shape();
    if (vertex.choices().isEmpty() || !vertex.choices().get(0).witnesses.isEmpty()) {
      return Conflict.Ending.NO_WITNESS;
    }
    return shape.waiting != shape.steppers ? Conflict.Ending.STUCK : Conflict.Ending.PUT_OFF;
  }

  private Optional<Requirement> culprit(List<Requirement> specs, @Nullable Goal missed) {
    if (missed == null || missed.formula() == Goal.NONE) {
      return specs.size() == 1 ? Optional.of(specs.get(0)) : Optional.empty();
    }
    Formula formula = arena.task.closure().get(missed.formula());
    return specs.stream()
        .filter(
            spec ->
                Subterms.subformulas(List.of(spec.formula())).stream()
                    .anyMatch(part -> part == formula))
        .findFirst();
  }
}
