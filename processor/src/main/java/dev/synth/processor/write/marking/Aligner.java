package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds every way to lay a method's flow graph over its code. */
final class Aligner {
  private static final int MAX_ALIGNMENTS = 256;
  private static final int MAX_TRIES = 200_000;

  private final Method method;
  private final Listing code;
  private final Glue glue;
  private final Paths paths;
  private final Shapes shapes;
  private final List<Integer> coded;

  /** For each node with code, in order: its candidates, by the instruction they start at. */
  private final List<Map<Integer, List<Stretch>>> layers = new ArrayList<>();

  /** For each node with code, in order: those whose edges can be checked once it is placed. */
  private final List<List<Integer>> settled = new ArrayList<>();

  private Aligner(Method method, Listing code, Anchors anchors) {
    this.method = method;
    this.code = code;
    glue = new Glue(code);
    paths = new Paths(method.nodes(), code.namesLocals());
    shapes = new Shapes(code, glue, anchors);
    coded = paths.coded();
  }

  /** Returns one alignment or more, or refuses the method. */
  static List<Alignment> align(Method method, Listing code, Anchors anchors) {
    Aligner aligner = new Aligner(method, code, anchors);
    aligner.listCandidates();
    aligner.dropDeadEnds();
    aligner.scheduleChecks();
    return aligner.search();
  }

  static Refusal mismatch(Node node) {
    return new Refusal(
        Tag.UNSUPPORTED,
        node.position(),
        "cannot find `"
            + node.text()
            + "` in the code that javac made of it, so the steps around it cannot be woven. Split"
            + " it into simpler statements, or move its opaque part into a method of its own");
  }

  static Refusal ambiguity(Node node) {
    return new Refusal(
        Tag.UNSUPPORTED,
        node.position(),
        "cannot tell `"
            + node.text()
            + "` from the code next to it once it is compiled. Put each statement on a line of its"
            + " own and compile with line numbers, or move this one into a method of its own");
  }

  private void listCandidates() {
    List<Integer> starts = List.of(glue.skip(0));
    for (int node : coded) {
      Map<Integer, List<Stretch>> layer = new TreeMap<>();
      for (int start : starts) {
        layer.put(start, new ArrayList<>(shapes.candidates(node(node), start)));
      }
      layers.add(layer);
      starts = layer.values().stream().flatMap(List::stream).map(this::next).distinct().toList();
      if (starts.isEmpty()) {
        throw mismatch(node(node));
      }
    }
  }

  /** Keeps the candidates after which the other nodes can use up the rest of the code. */
  private void dropDeadEnds() {
    List<Integer> starts = List.of(code.size());
    for (int i = layers.size() - 1; i >= 0; i--) {
      List<Integer> viable = starts;
      Map<Integer, List<Stretch>> layer = layers.get(i);
      layer.values().forEach(list -> list.removeIf(stretch -> !viable.contains(next(stretch))));
      layer.values().removeIf(List::isEmpty);
      starts = List.copyOf(layer.keySet());
      if (starts.isEmpty()) {
        throw mismatch(node(coded.get(i)));
      }
    }
  }

  private void scheduleChecks() {
    coded.forEach(node -> settled.add(new ArrayList<>()));
    for (int node : coded) {
      int last = node;
      for (int successor : node(node).action().successors()) {
        last = Math.max(last, paths.from(successor).target());
      }
      for (int handler : node(node).handlers()) {
        last = Math.max(last, handler);
      }
      settled.get(coded.indexOf(last)).add(node);
    }
  }

  private List<Alignment> search() {
    List<Alignment> found = new ArrayList<>();
    SortedMap<Integer, Stretch> placed = new TreeMap<>();
    Deque<Iterator<Stretch>> choices = new ArrayDeque<>();
    choices.push(choicesAt(0, glue.skip(0)));
    int culprit = coded.get(0);
    int deepest = 0;
    for (int tries = 0; !choices.isEmpty(); tries++) {
      int depth = choices.size() - 1;
      if (tries > MAX_TRIES || found.size() > MAX_ALIGNMENTS) {
        throw ambiguity(node(coded.get(depth)));
      }
      if (!choices.element().hasNext()) {
        choices.pop();
        continue;
      }
      Stretch stretch = choices.element().next();
      placed.put(coded.get(depth), stretch);
      List<Integer> broken = settled.get(depth).stream().filter(n -> !fits(n, placed)).toList();
      if (!broken.isEmpty()) {
        culprit = depth >= deepest ? broken.get(0) : culprit;
        deepest = Math.max(deepest, depth);
      } else if (depth + 1 < coded.size()) {
        choices.push(choicesAt(depth + 1, next(stretch)));
      } else if (leadsTo(0, 0, placed)) {
        found.add(new Alignment(method, code, glue, paths, new TreeMap<>(placed)));
      }
    }
    if (found.isEmpty()) {
      throw mismatch(node(culprit));
    }
    return found;
  }

  private Iterator<Stretch> choicesAt(int depth, int start) {
    return layers.get(depth).getOrDefault(start, List.of()).iterator();
  }

  /** Whether every way out of a node's code, exceptional or not, is one that the graph has. */
  private boolean fits(int node, Map<Integer, Stretch> placed) {
    Stretch stretch = Objects.requireNonNull(placed.get(node));
    Action action = node(node).action();
    for (Edge exit : stretch.exits(code)) {
      if (action.successors().stream().noneMatch(next -> leadsTo(exit.to(), next, placed))) {
        return false;
      }
    }
    List<Integer> handlers =
        node(node).handlers().stream()
            .map(handler -> Objects.requireNonNull(placed.get(handler)).start())
            .toList();
    return stretch
        .indices()
        .mapToObj(code::at)
        .filter(one -> one.isCall() || one.isThrow() || one.access() != null)
        .allMatch(one -> isCoveredBy(one, stretch, handlers));
  }

  private boolean isCoveredBy(Instruction instruction, Stretch own, List<Integer> handlers) {
    List<Integer> actual = instruction.handlers();
    // A try within the node, in a switch expression, may hide those around it.
    return actual.stream().anyMatch(handler -> own.continuesAt(handler) || glue.contains(handler))
        || actual.equals(handlers);
  }

  private boolean leadsTo(int instruction, int node, Map<Integer, Stretch> placed) {
    Stretch target = Objects.requireNonNull(placed.get(paths.from(node).target()));
    return glue.follow(instruction) == target.start();
  }

  private int next(Stretch stretch) {
    return glue.skip(stretch.end());
  }

  private Node node(int index) {
    return method.nodes().get(index);
  }
}
