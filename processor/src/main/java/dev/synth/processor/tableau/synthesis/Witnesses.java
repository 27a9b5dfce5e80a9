package dev.synth.processor.tableau.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds, for a goal that one path must meet, a shortest such path from each node. */
final class Witnesses {
  private final Arena arena;
  private final Goal goal;
  private final @Nullable Decision[] decisions;

  Witnesses(Arena arena, Goal goal) {
    this.arena = arena;
    this.goal = goal;
    decisions = new Decision[arena.graph.size()];
  }

  /** Searches all that is alive. */
  static Witnesses everywhere(Arena arena, Goal goal) {
    Witnesses witnesses = new Witnesses(arena, goal);
    int[] nodes = arena.aliveNodes();
    witnesses.search(nodes, arena::isAlive, arena::options, node -> false);
    if (goal.kind() == Goal.Kind.FAIR_PATH) {
      witnesses.search(nodes, arena::isAlive, witnesses::optionsWithHold, node -> false);
    }
    return witnesses;
  }

  /** A path is also fair to a thread that is held on it now and then. */
  private List<Decision> optionsWithHold(int node) {
    List<Decision> options = new ArrayList<>();
    for (Decision option : arena.options(node)) {
      options.add(option);
      long fewer = option.moving() & ~Shape.bit(goal.thread());
      if (arena.isValid(node, option.choice(), fewer)) {
        options.add(new Decision(option.choice(), fewer));
      }
    }
    return options;
  }

  /** Null if there is no path from the node. */
  @Nullable Decision decision(int node) {
    return decisions[node];
  }

  void forget(int[] nodes) {
    for (int node : nodes) {
      decisions[node] = null;
    }
  }

  /**
   * Searches backwards within some nodes.
   *
   * @param isExit the nodes that it is enough to get to
   */
  void search(
      int[] nodes, IntPredicate inScope, IntFunction<List<Decision>> options, IntPredicate isExit) {
    Ints found = new Ints();
    IntConsumer visit =
        node -> {
          if (decisions[node] == null && inScope.test(node)) {
            arena.task.budget().tick();
            decisions[node] = decide(node, options.apply(node), inScope, isExit);
            if (decisions[node] != null) {
              found.add(node);
            }
          }
        };
    Arrays.stream(nodes).forEach(visit);
    for (int next = 0; next < found.size(); next++) {
      arena.graph.forEachPredecessor(found.get(next), visit);
    }
  }

  private @Nullable Decision decide(
      int node, List<Decision> options, IntPredicate inScope, IntPredicate isExit) {
    Shape shape = arena.graph.get(node).shape();
    Decision best = Arena.best(options, option -> !goal.isOpen(shape, option));
    for (Decision option : options) {
      Choice choice = option.choice();
      for (int move = 0; move < shape.size() && option.beats(best); move++) {
        if (!shape.isTaken(move, option.moving()) || !goal.mayFollow(choice, move)) {
          continue;
        }
        BitSet onward = rivals(shape, move);
        if (goal.isMetBy(shape, move) || isExit.test(choice.targets[move])) {
          best = option;
        } else if (onward.stream()
            .map(each -> choice.targets[each])
            .allMatch(target -> inScope.test(target) && decisions[target] != null)) {
          best = new Decision(choice, option.moving(), onward);
        }
      }
    }
    return best;
  }

  /** The move, and those that a doubted thread might have to make instead. */
  private BitSet rivals(Shape shape, int move) {
    BitSet rivals = new BitSet();
    rivals.set(move);
    long doubted = arena.task.doubted() & Shape.bit(shape.thread(move));
    for (int other = 0; doubted != 0 && other < shape.size(); other++) {
      rivals.set(other, shape.isTaken(other, doubted));
    }
    return rivals;
  }
}
