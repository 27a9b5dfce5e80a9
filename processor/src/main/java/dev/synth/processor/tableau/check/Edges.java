package dev.synth.processor.tableau.check;

import dev.synth.processor.diagnostic.Budget;
import java.util.Arrays;
import java.util.BitSet;

/** A graph of moves in flat arrays, and the searches on it. None of them changes its arguments. */
final class Edges {
  /** The mover of the silent loop in a state where nothing happens any more. */
  static final int NOBODY = -1;

  /** Chooses edges by who moves, and whether that is a step or silent. */
  interface Filter {
    Filter ANY = (mover, isStep) -> true;
    Filter SILENT = (mover, isStep) -> !isStep;

    boolean accepts(int mover, boolean isStep);
  }

  /** Takes the edges of one state after another. */
  static final class Builder {
    private int[] starts = new int[16];
    private int[] targets = new int[16];
    private int[] labels = new int[16];
    private int states;
    private int edges;

    void add(int mover, boolean isStep, int target) {
      targets = withRoom(targets, edges);
      labels = withRoom(labels, edges);
      targets[edges] = target;
      labels[edges++] = 2 * mover + (isStep ? 1 : 0);
    }

    /** Whether the current state has an edge yet. */
    boolean hasEdge() {
      return edges > starts[states];
    }

    void endState() {
      starts = withRoom(starts, ++states);
      starts[states] = edges;
    }

    Edges build(Budget budget) {
      return new Edges(this, budget);
    }

    private static int[] withRoom(int[] array, int index) {
      return index < array.length ? array : Arrays.copyOf(array, index + index / 2);
    }
  }

  private final Budget budget;
  private final int size;
  private final int[] outStarts;
  private final int[] targets;
  private final int[] inStarts;
  private final int[] sources;

  /** The mover and the kind of each edge, in the order of {@link #sources}. */
  private final int[] labels;

  private final int[] queue;

  private Edges(Builder built, Budget budget) {
    this.budget = budget;
    size = built.states;
    outStarts = built.starts;
    targets = built.targets;
    inStarts = new int[size + 1];
    sources = new int[built.edges];
    labels = new int[built.edges];
    queue = new int[size];
    for (int edge = 0; edge < built.edges; edge++) {
      inStarts[targets[edge]]++;
    }
    for (int state = 1; state <= size; state++) {
      inStarts[state] += inStarts[state - 1];
    }
    for (int state = 0; state < size; state++) {
      for (int edge = outStarts[state]; edge < outStarts[state + 1]; edge++) {
        int slot = --inStarts[targets[edge]];
        sources[slot] = state;
        labels[slot] = built.labels[edge];
      }
    }
  }

  BitSet all() {
    BitSet all = new BitSet(size);
    all.set(0, size);
    return all;
  }

  BitSet complement(BitSet states) {
    BitSet others = all();
    others.andNot(states);
    return others;
  }

  /** The states with a chosen edge into the goal. */
  BitSet sources(Filter filter, BitSet goal) {
    BitSet found = new BitSet(size);
    for (int state = goal.nextSetBit(0); state >= 0; state = goal.nextSetBit(state + 1)) {
      budget.tick();
      for (int edge = inStarts[state]; edge < inStarts[state + 1]; edge++) {
        if (accepts(filter, edge)) {
          found.set(sources[edge]);
        }
      }
    }
    return found;
  }

  /** The goal, and the states with a path to it that stays within a set until then. */
  BitSet reaching(BitSet within, BitSet goal) {
    return reaching(Filter.ANY, within, goal);
  }

  /** The same, along chosen edges only. */
  BitSet reaching(Filter filter, BitSet within, BitSet goal) {
    BitSet found = (BitSet) goal.clone();
    int end = 0;
    for (int state = goal.nextSetBit(0); state >= 0; state = goal.nextSetBit(state + 1)) {
      queue[end++] = state;
    }
    for (int next = 0; next < end; next++) {
      budget.tick();
      int state = queue[next];
      for (int edge = inStarts[state]; edge < inStarts[state + 1]; edge++) {
        int source = sources[edge];
        if (!found.get(source) && within.get(source) && accepts(filter, edge)) {
          found.set(source);
          queue[end++] = source;
        }
      }
    }
    return found;
  }

  /** The states with an endless path that stays within a set. */
  BitSet staying(BitSet within) {
    BitSet left = (BitSet) within.clone();
    int[] ways = new int[size];
    int end = 0;
    for (int state = within.nextSetBit(0); state >= 0; state = within.nextSetBit(state + 1)) {
      for (int edge = outStarts[state]; edge < outStarts[state + 1]; edge++) {
        ways[state] += within.get(targets[edge]) ? 1 : 0;
      }
      if (ways[state] == 0) {
        queue[end++] = state;
      }
    }
    for (int next = 0; next < end; next++) {
      budget.tick();
      int state = queue[next];
      left.clear(state);
      for (int edge = inStarts[state]; edge < inStarts[state + 1]; edge++) {
        if (--ways[sources[edge]] == 0) {
          queue[end++] = sources[edge];
        }
      }
    }
    return left;
  }

  /** The states that can be reached from the first few. */
  BitSet reachedFromFirst(int count) {
    BitSet found = new BitSet(size);
    found.set(0, count);
    Arrays.setAll(queue, state -> state);
    for (int next = 0, end = count; next < end; next++) {
      int state = queue[next];
      for (int edge = outStarts[state]; edge < outStarts[state + 1]; edge++) {
        if (!found.get(targets[edge])) {
          found.set(targets[edge]);
          queue[end++] = targets[edge];
        }
      }
    }
    return found;
  }

  private boolean accepts(Filter filter, int edge) {
    return filter.accepts(labels[edge] >> 1, (labels[edge] & 1) == 1);
  }
}
