package dev.synth.processor.tableau.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes from which guards can force an eventuality, and how.
 *
 * <p>Level 0 fulfils it. Every higher level has a helpful thread, which can move throughout the
 * level and whose every move leads lower; other moves lead no higher, or are held. Weak fairness
 * makes the helpful thread move, so every fair path comes down. Without fairness, every move must
 * lead lower. This is the paper's full sub-DAG, with unfair cycles let in.
 *
 * <p>Levels whose helpful thread stands at a step come first, so that a thread in opaque code is
 * waited for only where nothing else helps. Of each kind, those that hold nobody come first.
 *
 * <p>The paths that existential formulas promise must be fair or finite, so they too must be able
 * to leave each level.
 */
final class Ranking {
  private static final int UNRANKED = -1;

  private enum Pass {
    STEP(true, false),
    STEP_WITH_HOLDS(true, true),
    ANY_MOVE(false, false),
    ANY_MOVE_WITH_HOLDS(false, true);

    final boolean needsStep;
    final boolean mayHold;

    Pass(boolean needsStep, boolean mayHold) {
      this.needsStep = needsStep;
      this.mayHold = mayHold;
    }
  }

  private final Arena arena;
  private final Graph graph;
  private final int[] levels;
  private final @Nullable Decision[] decisions;
  private final List<Witnesses> paths;

  /** For each thread, the nodes at which its moves all lead lower. */
  private final List<Ints> helpful = new ArrayList<>();

  private final long[] listed;

  private final BitSet level = new BitSet();
  private int height;

  Ranking(Arena arena, Goal goal, List<Goal> pathGoals) {
    this.arena = arena;
    graph = arena.graph;
    levels = new int[graph.size()];
    decisions = new Decision[graph.size()];
    listed = new long[graph.size()];
    paths = pathGoals.stream().map(path -> new Witnesses(arena, path)).toList();
    for (int thread = 0; thread < arena.task.threads(); thread++) {
      helpful.add(new Ints());
    }
    Arrays.fill(levels, UNRANKED);
    for (int node : arena.aliveNodes()) {
      decisions[node] =
          Arena.best(arena.options(node), option -> !option.choice().postpones(goal.formula()));
      levels[node] = decisions[node] == null ? UNRANKED : 0;
    }
    Arrays.stream(arena.aliveNodes()).forEach(this::list);
    boolean progress = true;
    while (progress) {
      progress = Arrays.stream(Pass.values()).anyMatch(this::addLevels);
    }
  }

  /** Null where the eventuality cannot be forced. */
  @Nullable Decision decision(int node) {
    return isRanked(node) ? decisions[node] : null;
  }

  /** The decision that also leads the given existential formula's path out of the node's level. */
  Decision decision(int node, int path) {
    return Objects.requireNonNull(paths.get(path).decision(node));
  }

  boolean isPending(int node) {
    return levels[node] > 0;
  }

  /** Whether every move of a thread leads from a node to a lower level. */
  boolean isProgress(int node, Choice choice, int thread) {
    Shape shape = graph.get(node).shape();
    return IntStream.range(0, shape.size())
        .filter(move -> shape.isTaken(move, Shape.bit(thread)))
        .allMatch(move -> levels[choice.targets[move]] < levels[node]);
  }

  private boolean isRanked(int node) {
    return levels[node] != UNRANKED;
  }

  private void list(int node) {
    if (!arena.isAlive(node) || isRanked(node)) {
      return;
    }
    Shape shape = graph.get(node).shape();
    for (Choice choice : graph.get(node).choices()) {
      long fresh = lowering(shape, choice) & ~listed[node];
      listed[node] |= fresh;
      for (; fresh != 0; fresh &= fresh - 1) {
        helpful.get(Long.numberOfTrailingZeros(fresh)).add(node);
      }
    }
  }

  /** The threads whose moves all lead to ranked nodes. */
  private long lowering(Shape shape, Choice choice) {
    long threads = shape.silent | shape.steppers;
    for (int move = 0; move < shape.size(); move++) {
      int target = choice.targets[move];
      if (!shape.isFault(move) && (target < 0 || !isRanked(target))) {
        threads &= ~Shape.bit(shape.thread(move));
      }
    }
    return threads;
  }

  private boolean addLevels(Pass pass) {
    boolean added = false;
    for (int thread = 0; thread < helpful.size(); thread++) {
      helpful.get(thread).retain(node -> !isRanked(node));
      if (!helpful.get(thread).isEmpty() && (!added || !pass.mayHold)) {
        added |= addLevel(thread, pass);
      }
    }
    return added;
  }

  private boolean addLevel(int thread, Pass pass) {
    int[] nodes = helpful.get(thread).toArray();
    IntFunction<List<Decision>> options = node -> options(node, thread, pass);
    Ints doubtful = new Ints();
    for (int node : nodes) {
      level.set(node);
      doubtful.add(node);
    }
    while (!doubtful.isEmpty()) {
      while (!doubtful.isEmpty()) {
        int node = doubtful.pop();
        arena.task.budget().tick();
        if (level.get(node)) {
          decisions[node] = Arena.best(options.apply(node), option -> true);
          dropIf(decisions[node] == null, node, doubtful);
        }
      }
      if (dropStranded(nodes, options, doubtful)) {
        Arrays.stream(nodes).forEach(doubtful::add);
      }
    }
    int[] members = Arrays.stream(nodes).filter(level::get).toArray();
    height++;
    for (int node : members) {
      level.clear(node);
      levels[node] = height;
    }
    for (int node : members) {
      graph.forEachPredecessor(node, this::list);
    }
    return members.length > 0;
  }

  /** Drops the nodes from which the path of an existential formula cannot leave the level. */
  private boolean dropStranded(int[] nodes, IntFunction<List<Decision>> options, Ints doubtful) {
    boolean dropped = false;
    for (Witnesses path : paths) {
      path.forget(nodes);
      path.search(nodes, level::get, options, this::isRanked);
      for (int node : nodes) {
        boolean stranded = level.get(node) && path.decision(node) == null;
        dropIf(stranded, node, doubtful);
        dropped |= stranded;
      }
    }
    return dropped;
  }

  private void dropIf(boolean drop, int node, Ints doubtful) {
    if (drop) {
      level.clear(node);
      graph.forEachPredecessor(node, doubtful::add);
    }
  }

  private List<Decision> options(int node, int thread, Pass pass) {
    Shape shape = graph.get(node).shape();
    if (pass.needsStep && !Shape.has(shape.waiting, thread)) {
      return List.of();
    }
    boolean fair = arena.task.isFair();
    int least = pass.mayHold ? 0 : Long.bitCount(arena.best(node).moving());
    List<Decision> options = new ArrayList<>(1);
    for (Choice choice : graph.get(node).choices()) {
      long moving = arena.moving(node, choice, next -> isRanked(next) || (fair && level.get(next)));
      if (moving != Arena.INVALID
          && Shape.has(moving & lowering(shape, choice), thread)
          && Long.bitCount(moving) >= least) {
        options.add(new Decision(choice, moving));
      }
    }
    return options;
  }
}
