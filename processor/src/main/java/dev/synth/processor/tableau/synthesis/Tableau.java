package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.program.Tuples;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Builds the tableau of a program and its specs, from the initial states outwards. */
final class Tableau {
  private final StateSpace space;
  private final Closure closure;
  private final boolean withFaults;
  private final Budget budget;
  private final Labels labels;
  private final Tuples nodes = new Tuples(2);
  private final Map<List<Object>, Shape> shapes = new HashMap<>();

  private Tableau(StateSpace space, Closure closure, boolean withFaults, Budget budget) {
    this.space = space;
    this.closure = closure;
    this.withFaults = withFaults;
    this.budget = budget;
    labels = new Labels(closure, space, budget);
  }

  static Graph build(StateSpace space, Closure closure, boolean withFaults, Budget budget) {
    if (space.actors().size() > Shape.MOST_THREADS) {
      throw new LimitExceeded(
          LimitExceeded.Resource.STATES,
          "the class has "
              + space.actors().size()
              + " threads, and the tableau takes at most "
              + Shape.MOST_THREADS);
    }
    return new Tableau(space, closure, withFaults, budget).build();
  }

  private Graph build() {
    List<Integer> roots =
        space.initialStates().stream().map(state -> node(state, labels.root())).toList();
    List<Graph.Vertex> vertices = new ArrayList<>();
    budget.status().begin("building the tableau", "nodes found so far");
    for (int node = 0; node < nodes.size(); node++) {
      vertices.add(vertex(nodes.get(node, 0), nodes.get(node, 1)));
      budget.states(nodes.size());
      budget.status().reached(node, nodes.size());
    }
    return new Graph(vertices, roots);
  }

  private int node(int state, int label) {
    int expansion = labels.expand(state, label);
    return expansion == Labels.NONE ? Choice.INCONSISTENT : nodes.intern(state, expansion);
  }

  private Graph.Vertex vertex(int state, int expansion) {
    List<Move> moves = space.moves(state);
    Shape shape = shape(state, moves);
    List<Choice> choices = new ArrayList<>();
    for (BitSet way : labels.ways(expansion)) {
      int[] universal = labels.universal(way);
      int[] passed = new int[moves.size()];
      Arrays.setAll(
          passed,
          move -> universal[shape.isStep(move) ? shape.thread(move) : universal.length - 1]);
      int[] owed = way.stream().filter(closure::isExistential).toArray();
      new Assignment(way, moves, owed, choices).assign(0, passed);
      if (mayRest(state, shape, way)) {
        choices.add(new Choice(way, targets(moves, passed), Map.of(), true));
      }
    }
    return new Graph.Vertex(state, expansion, shape, List.copyOf(choices));
  }

  private Shape shape(int state, List<Move> moves) {
    long waiting = 0;
    for (int thread = 0; thread < space.actors().size(); thread++) {
      waiting |= space.isWaiting(state, thread) ? Shape.bit(thread) : 0;
    }
    List<Object> key = new ArrayList<>(2 * moves.size() + 1);
    for (Move move : moves) {
      key.add(move.isFault() ? ~move.thread() : move.thread());
      key.add(move.kind());
    }
    key.add(waiting);
    long waiters = waiting;
    return shapes.computeIfAbsent(key, unused -> new Shape(moves, waiters));
  }

  /** Fair semantics rest once nobody has a step left; plain ones while a finished thread loops. */
  private boolean mayRest(int state, Shape shape, BitSet way) {
    List<Actor> actors = space.actors();
    boolean fair = space.program().isFair();
    int most = fair ? 0 : Math.max(0, actors.size() - 1);
    if (shape.silent != 0 || Long.bitCount(shape.waiting) > most) {
      return false;
    }
    Predicate<Formula.Movers> loops =
        movers ->
            !fair
                && IntStream.range(0, actors.size())
                    .filter(thread -> !Shape.has(shape.waiting, thread))
                    .anyMatch(thread -> actors.get(thread).isAmong(movers));
    return labels.rules(state).holdsAtRest(way, loops);
  }

  private int[] targets(List<Move> moves, int[] passed) {
    int[] targets = new int[passed.length];
    for (int index = 0; index < targets.length; index++) {
      Move move = moves.get(index);
      boolean followed = withFaults || !move.isFault();
      targets[index] = followed ? node(move.target(), passed[index]) : Choice.INCONSISTENT;
    }
    return targets;
  }

  /** Tries every way to hand each existential formula to one move. */
  private final class Assignment {
    private static final int NO_LABEL = -1;

    private final BitSet way;
    private final List<Move> moves;
    private final int[] owed;
    private final List<Choice> choices;
    private final Set<IntBuffer> seen = new HashSet<>();

    Assignment(BitSet way, List<Move> moves, int[] owed, List<Choice> choices) {
      this.way = way;
      this.moves = moves;
      this.owed = owed;
      this.choices = choices;
    }

    void assign(int next, int[] passed) {
      budget.tick();
      if (next == owed.length) {
        finish(passed);
        return;
      }
      // A successor that has the formula anyway carries it at no cost.
      if (!witnesses(owed[next], passed).isEmpty()) {
        assign(next + 1, passed);
      }
      for (int move = 0; move < passed.length; move++) {
        int label = carrying(owed[next], move, passed[move]);
        int expansion = expand(move, label);
        if (expansion != Labels.NONE && expansion != expand(move, passed[move])) {
          int[] more = passed.clone();
          more[move] = label;
          assign(next + 1, more);
        }
      }
    }

    private void finish(int[] passed) {
      int[] targets = targets(moves, passed);
      if (owed.length > 0 && !seen.add(IntBuffer.wrap(targets))) {
        return;
      }
      Map<Integer, BitSet> witnesses = owed.length == 0 ? Map.of() : new TreeMap<>();
      for (int formula : owed) {
        witnesses.put(formula, witnesses(formula, passed));
      }
      choices.add(new Choice(way, targets, witnesses, false));
      budget.states(choices.size());
    }

    private BitSet witnesses(int formula, int[] passed) {
      BitSet found = new BitSet();
      for (int move = 0; move < passed.length; move++) {
        int label = carrying(formula, move, passed[move]);
        int expansion = expand(move, label);
        found.set(move, expansion != Labels.NONE && expansion == expand(move, passed[move]));
      }
      return found;
    }

    /** The successor's label if this move carries the formula, or {@link #NO_LABEL}. */
    private int carrying(int formula, int index, int label) {
      Move move = moves.get(index);
      if (move.isFault()) {
        return NO_LABEL;
      }
      if (move.isStep() && closure.get(formula) instanceof Formula.Next next) {
        boolean counts = space.actors().get(move.thread()).isAmong(next.movers());
        return counts ? labels.with(label, next.body()) : NO_LABEL;
      }
      return labels.with(label, closure.get(formula));
    }

    private int expand(int move, int label) {
      return label == NO_LABEL ? Labels.NONE : labels.expand(moves.get(move).target(), label);
    }
  }
}
