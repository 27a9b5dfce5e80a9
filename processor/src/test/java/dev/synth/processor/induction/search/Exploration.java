package dev.synth.processor.induction.search;

import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.program.Instance;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.program.Stretches;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.Observation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists the states of a guarded program one by one, by the semantics that the tableau uses, with
 * the monitor's history and its line of waiters.
 */
final class Exploration {
  /**
   * @param history the bits that are set
   * @param line the threads that hold a ticket, the oldest first
   */
  record Node(int state, Set<Long> history, List<Integer> line) {}

  /** A move, and the number of the node that it leads to. */
  record Edge(int thread, boolean isFault, int target) {}

  final StateSpace space;
  final List<Node> nodes = new ArrayList<>();
  final List<List<Edge>> edges = new ArrayList<>();
  final int initialCount;

  private final Map<Node, Integer> numbers = new HashMap<>();

  /** Those in which an exception under way is about to break the monitor, which ends all waits. */
  private final Set<Node> doomed = new HashSet<>();

  private final GuardedRegions regions;
  private final Arbitration rules;
  private final List<String> failures = new ArrayList<>();

  Exploration(StateSpace space, GuardedRegions regions, boolean withFaults) {
    this.space = space;
    this.regions = regions;
    rules = regions.arbitration().orElseThrow();
    space.initialStates().forEach(state -> number(new Node(state, Set.of(), List.of())));
    initialCount = nodes.size();
    while (edges.size() < nodes.size()) {
      Node node = nodes.get(edges.size());
      List<Edge> leaving = new ArrayList<>();
      for (Move move : space.moves(node.state)) {
        if ((withFaults || !move.isFault())
            && move.kind() != Move.Kind.GIVE_UP
            && (!move.isStep() || allows(node, move.thread()))) {
          Node next = after(node, move);
          if (!breaks(node, move, next)) {
            checkWakeUps(node, move, next);
            leaving.add(new Edge(move.thread(), move.isFault(), number(next)));
          } else if (withFaults && !move.isFault()) {
            doomed.add(node);
          } else if (!withFaults) {
            failures.add(event(move) + " breaks the monitor without a fault");
          }
        }
      }
      edges.add(leaving);
    }
  }

  private int number(Node node) {
    if (numbers.putIfAbsent(node, nodes.size()) == null) {
      nodes.add(node);
    }
    return numbers.get(node);
  }

  /** The program in which so many threads call each operation over and over. */
  static Program withCallers(Program program, List<Integer> callers) {
    List<Routine> routines = new ArrayList<>();
    for (Routine routine : program.routines()) {
      routines.add(
          routine.isOperation()
              ? Instance.withCallers(routine, callers.get(routines.size()))
              : routine);
    }
    return new Program(program.semantics(), program.fields(), routines);
  }

  Node after(Node node, Move move) {
    Set<Long> history = new HashSet<>(node.history);
    List<Integer> line = new ArrayList<>(node.line);
    Node next = new Node(move.target(), history, line);
    for (Arbitration.Note note : regions.notes(event(move))) {
      if (holds(note.when(), next, move.thread())) {
        long bit = Evaluator.value(note.index(), view(next, move.thread()));
        if (holds(note.value(), next, move.thread())) {
          history.add(bit);
        } else {
          history.remove(bit);
        }
      }
    }
    line.remove((Integer) move.thread());
    if (rules.priorities().stream().anyMatch(rule -> isAt(rule.waiter(), next, move.thread()))) {
      line.add(move.thread());
    }
    return next;
  }

  private boolean isAt(Arbitration.Contender contender, Node node, int thread) {
    return contender.step().equals(location(thread, space.position(node.state, thread)))
        && (contender.thread() == Formula.Movers.EVERY
            || contender.thread() == space.actors().get(thread).index());
  }

  boolean allows(Node node, int thread) {
    Location step = location(thread, space.position(node.state, thread));
    int rank = node.line.indexOf(thread);
    List<Integer> older = rank < 0 ? node.line : node.line.subList(0, rank);
    return holds(regions.guard(step).condition(), node, thread)
        && rules.priorities().stream()
            .filter(rule -> older.stream().anyMatch(other -> isAt(rule.waiter(), node, other)))
            .flatMap(rule -> rule.rivals().stream())
            .noneMatch(rival -> isAt(rival, node, thread));
  }

  boolean holds(Expr condition, Node node, int thread) {
    return Evaluator.holds(condition, view(node, thread));
  }

  private Valuation view(Node node, int thread) {
    return new Observation(
        space.view(node.state, thread),
        regions.memory(),
        bit -> node.history.contains(bit) ? 1 : 0,
        null);
  }

  private Location location(int thread, int index) {
    return new Location(space.actors().get(thread).routine().key(), index);
  }

  private Event event(Move move) {
    return new Event(location(move.thread(), move.via()), move.kind());
  }

  private boolean breaks(Node node, Move move, Node next) {
    Reaction reaction = regions.reactions().get(event(move));
    return reaction == null
        || !reaction.origins().contains(space.position(node.state, move.thread()))
        || holds(reaction.breaks(), next, move.thread());
  }

  private void checkWakeUps(Node node, Move move, Node next) {
    for (int thread : waiting(node).filter(other -> other != move.thread()).toList()) {
      if (!allows(node, thread) && allows(next, thread)) {
        Location step = location(thread, space.position(node.state, thread));
        List<Set<Integer>> audiences = rules.audiences().get(event(move)).get(step);
        int mover = space.actors().get(move.thread()).index();
        if (!regions.reactions().get(event(move)).wakes().contains(step)
            || (audiences != null
                && !audiences.get(mover).contains(space.actors().get(thread).index()))) {
          failures.add(event(move) + " does not wake " + step);
        }
      }
    }
  }

  Stream<Integer> waiting(Node node) {
    return IntStream.range(0, space.actors().size())
        .filter(thread -> space.isWaiting(node.state, thread))
        .boxed();
  }

  /** What is wrong with the guards. */
  List<String> failures(List<Requirement> specs) {
    Paths paths = new Paths(this);
    specs.stream()
        .filter(spec -> paths.where(spec.formula()).nextClearBit(0) < initialCount)
        .forEach(spec -> failures.add(spec.text() + " fails"));
    IntStream.range(0, space.actors().size()).forEach(thread -> checkNotStuck(thread, paths));
    return failures.stream().distinct().toList();
  }

  private void checkNotStuck(int thread, Paths paths) {
    Routine routine = space.actors().get(thread).routine();
    Set<Integer> exempt =
        routine.isOperation() ? Stretches.of(routine).get(0).positions() : Set.of();
    BitSet free =
        paths.those(
            node ->
                !space.isWaiting(node.state, thread)
                    || allows(node, thread)
                    || doomed.contains(node)
                    || needsMoreCallers(node));
    paths.not(paths.reaching(paths.those(node -> true), free, false)).stream()
        .map(node -> space.position(nodes.get(node).state, thread))
        .filter(position -> !exempt.contains(position))
        .findFirst()
        .ifPresent(at -> failures.add(routine.key() + " is stuck at " + routine.stop(at).name()));
  }

  /** Whether all the callers of some operation are held inside it, so no new call can help. */
  private boolean needsMoreCallers(Node node) {
    List<Routine> held =
        waiting(node)
            .filter(thread -> !allows(node, thread))
            .map(thread -> space.actors().get(thread).routine())
            .toList();
    return held.stream()
        .anyMatch(
            routine ->
                routine.isOperation()
                    && held.stream().filter(other -> other == routine).count()
                        == routine.threads());
  }
}
