package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.program.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Introduces the paper's auxiliary variable where a program state repeats in the model. Repeats
 * that hold the same steps from there on are merged first. The variable's values then stand for
 * whose turn it is, or what is owed, so that one value means the same thing in every state.
 */
final class Memory {
  private static final int KEEP = -1;

  private final Model model;
  private final Graph graph;
  private final Budget budget;

  private Memory(Model model, Budget budget) {
    this.model = model;
    this.budget = budget;
    graph = model.graph();
  }

  static Controller controller(Model model, StateSpace space, Budget budget) {
    return new Memory(model, budget).build(space);
  }

  private Controller build(StateSpace space) {
    List<int[]> repeats = repeats();
    int[] classes = classes(repeats);
    int[] values = values(repeats, classes);
    Tuples states = new Tuples(2);
    Ints nodes = new Ints();
    for (int root : graph.roots()) {
      states.intern(classes[root], 0);
      nodes.add(root);
    }
    List<Controller.State> result = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      int node = nodes.get(state);
      int memory = states.get(state, 1);
      int[] successors = targets(node).clone();
      for (int move = 0; move < successors.length; move++) {
        int target = successors[move];
        if (target >= 0) {
          successors[move] =
              states.intern(classes[target], values[target] == KEEP ? memory : values[target]);
          if (successors[move] == nodes.size()) {
            nodes.add(target);
          }
        }
      }
      Graph.Vertex vertex = graph.get(node);
      result.add(
          new Controller.State(
              vertex.state(), memory, model.allowed(node), vertex.shape(), successors));
      budget.states(states.size());
    }
    return new Controller(space, Math.max(0, Arrays.stream(values).max().orElse(0)) + 1, result);
  }

  private int[] targets(int node) {
    return graph.get(node).choices().get(0).targets;
  }

  /** The nodes of each program state that has several. */
  private List<int[]> repeats() {
    Map<Integer, Ints> byState = new LinkedHashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      byState.computeIfAbsent(graph.get(node).state(), state -> new Ints()).add(node);
    }
    return byState.values().stream().filter(nodes -> nodes.size() > 1).map(Ints::toArray).toList();
  }

  /** Moore's minimisation. A class is named by its first node. */
  private int[] classes(List<int[]> repeats) {
    int[] classes = IntStream.range(0, graph.size()).toArray();
    repeats.forEach(nodes -> Arrays.stream(nodes).forEach(node -> classes[node] = nodes[0]));
    for (boolean split = true; split; ) {
      split = false;
      for (int index = repeats.size() - 1; index >= 0; index--) {
        int[] nodes = repeats.get(index);
        int[] refined = new int[nodes.length];
        Arrays.setAll(refined, member -> firstAlike(nodes, nodes[member], classes));
        for (int member = 0; member < nodes.length; member++) {
          split |= classes[nodes[member]] != refined[member];
          classes[nodes[member]] = refined[member];
        }
      }
    }
    return classes;
  }

  private int firstAlike(int[] nodes, int node, int[] classes) {
    budget.tick();
    for (int other : nodes) {
      if (other == node || (classes[other] == classes[node] && isAlike(other, node, classes))) {
        return other;
      }
    }
    return node;
  }

  private boolean isAlike(int a, int b, int[] classes) {
    int[] first = targets(a);
    int[] second = targets(b);
    boolean alike = model.allowed(a) == model.allowed(b);
    for (int move = 0; alike && move < first.length; move++) {
      alike =
          (first[move] < 0 || second[move] < 0)
              ? first[move] == second[move]
              : classes[first[move]] == classes[second[move]];
    }
    return alike;
  }

  /** For each node, the value that the variable must have there, or {@link #KEEP}. */
  private int[] values(List<int[]> repeats, int[] classes) {
    IntUnaryOperator focus = node -> model.focus().get(node);
    IntUnaryOperator owed = node -> graph.get(node).expansion();
    Tuples pairs = new Tuples(2);
    IntUnaryOperator both = node -> pairs.intern(focus.applyAsInt(node), owed.applyAsInt(node));
    return Stream.of(focus, owed, both)
        .flatMap(meaning -> colour(meaning, repeats, classes).stream())
        .findFirst()
        .orElseThrow();
  }

  /** Gives different values to meanings that must be told apart; empty if that is not enough. */
  private Optional<int[]> colour(IntUnaryOperator meaning, List<int[]> repeats, int[] classes) {
    SortedMap<Integer, BitSet> rivals = new TreeMap<>();
    for (int[] nodes : repeats) {
      for (int a : nodes) {
        budget.tick();
        for (int b : nodes) {
          if (classes[a] != classes[b]) {
            if (meaning.applyAsInt(a) == meaning.applyAsInt(b)) {
              return Optional.empty();
            }
            rivals
                .computeIfAbsent(meaning.applyAsInt(a), key -> new BitSet())
                .set(meaning.applyAsInt(b));
          }
        }
      }
    }
    Map<Integer, Integer> colours = new HashMap<>();
    rivals.forEach(
        (own, others) -> {
          BitSet taken = new BitSet();
          others.stream().mapToObj(colours::get).filter(Objects::nonNull).forEach(taken::set);
          colours.put(own, taken.nextClearBit(0));
        });
    int[] values = new int[graph.size()];
    Arrays.setAll(values, node -> colours.getOrDefault(meaning.applyAsInt(node), KEEP));
    return Optional.of(values);
  }
}
