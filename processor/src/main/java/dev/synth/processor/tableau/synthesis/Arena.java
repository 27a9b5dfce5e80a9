package dev.synth.processor.tableau.synthesis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph with some nodes deleted, and the decisions that remain open at the others. */
final class Arena {
  static final long INVALID = -1;

  final Graph graph;
  final Task task;
  private final Pins pins;
  private final BitSet deleted = new BitSet();
  private final IntPredicate alive = this::isAlive;

  Arena(Graph graph, Task task, Pins pins) {
    this.graph = graph;
    this.task = task;
    this.pins = pins;
  }

  boolean isAlive(int node) {
    return node >= 0 && !deleted.get(node);
  }

  void delete(int node) {
    deleted.set(node);
  }

  int[] aliveNodes() {
    return IntStream.range(0, graph.size()).filter(alive).toArray();
  }

  /** The most threads that can move under a choice, or {@link #INVALID}. */
  long moving(int node, Choice choice) {
    return moving(node, choice, alive);
  }

  /** The same, if only some nodes may be entered. */
  long moving(int node, Choice choice, IntPredicate mayEnter) {
    Shape shape = graph.get(node).shape();
    long moving = choice.rests ? 0 : (shape.silent | shape.steppers) & ~pins.held(node);
    for (int move = 0; move < choice.targets.length; move++) {
      int target = choice.targets[move];
      if (shape.isTaken(move, moving) && (target < 0 || !mayEnter.test(target))) {
        moving &= ~Shape.bit(shape.thread(move));
      }
    }
    return isValid(node, choice, moving) ? moving : INVALID;
  }

  /** Silent moves cannot be held, somebody must move, and each existential formula needs a move. */
  boolean isValid(int node, Choice choice, long moving) {
    Shape shape = graph.get(node).shape();
    long needed = shape.silent | (shape.steppers & pins.allowed(node));
    if ((moving & needed) != needed || (moving == 0 && !choice.rests)) {
      return false;
    }
    for (BitSet witnesses : choice.witnesses.values()) {
      if (witnesses.stream().noneMatch(move -> shape.isTaken(move, moving))) {
        return false;
      }
    }
    return true;
  }

  /** For each choice that is still valid, the decision that holds the fewest threads. */
  List<Decision> options(int node) {
    List<Decision> options = new ArrayList<>(1);
    for (Choice choice : graph.get(node).choices()) {
      long moving = moving(node, choice);
      if (moving != INVALID) {
        options.add(new Decision(choice, moving));
      }
    }
    return options;
  }

  static @Nullable Decision best(List<Decision> options, Predicate<Decision> eligible) {
    Decision best = null;
    for (Decision option : options) {
      if (option.beats(best) && eligible.test(option)) {
        best = option;
      }
    }
    return best;
  }

  /** The most permissive decision at a node that is alive. */
  Decision best(int node) {
    return Objects.requireNonNull(best(options(node), option -> true));
  }
}
