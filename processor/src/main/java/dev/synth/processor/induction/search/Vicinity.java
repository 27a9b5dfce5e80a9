package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The program as it is seen through the cells of a few groups: the pair-program of Attie and
 * Emerson, with all other threads doing whatever the invariants let them. It has every run of the
 * whole, so what is bound to happen in it is bound to happen there.
 */
final class Vicinity {
  private static final int MOST_RANKS = 1_000;

  /** Beyond two for each thread. A set that still shrinks is being counted down by some field. */
  private static final int SPARE_EROSIONS = 20;

  /** What a way may do to the cells. */
  private record Edge(Transition way, Relation move) {}

  /**
   * The states from which every fair run gets to a goal.
   *
   * @param descent why
   */
  record Basin(int states, Proof.Descent descent) {}

  final Set<Group> groups;
  final Set<Expr> cells;
  private final Theory theory;
  private final Census census;
  private final Diagrams logic;
  private final List<Edge> edges = new ArrayList<>();
  private final int possible;

  /**
   * @param more cells to see besides those of the groups and their guards
   */
  Vicinity(Guards guards, Set<Group> groups, Set<Expr> more) {
    this.groups = groups;
    theory = guards.theory;
    census = theory.census;
    logic = theory.logic;
    cells = new LinkedHashSet<>(more);
    for (Stage stage : stages()) {
      cells.addAll(theory.solver.cells(theory.where(stage.isOccupied())));
      census.transitions(stage).stream()
          .filter(census::isOrdinary)
          .forEach(way -> cells.addAll(theory.solver.cells(guards.going(way))));
    }
    cells.removeIf(Cells::isPrivate);
    possible = seen(theory.context(cells));
    for (Transition way : guards.waysThatWrite(cells)) {
      edges.add(new Edge(way, guards.relation(way).onto(cells)));
    }
  }

  private List<Stage> stages() {
    return groups.stream().flatMap(group -> census.stages(group).stream()).toList();
  }

  /** The values that the cells may have in a set. */
  int seen(int set) {
    return theory.solver.forSome(theory.solver.possibly(set), cell -> !cells.contains(cell));
  }

  /** The states that fit the facts and are not in a set. */
  int outside(int set) {
    return logic.andNot(possible, set);
  }

  /** Why no thread stays in a stage for ever: a run in which one did could not be fair. */
  Optional<Proof.Descent> passage(Stage waiter, Passages passages, Predicate<Stage> isTrusted) {
    int staying = logic.and(possible, theory.where(waiter.isOccupied()));
    List<Edge> others =
        lasting().stream()
            .filter(edge -> waiter.group.size() > 1 || !edge.way.from().group.equals(waiter.group))
            .toList();
    Map<Stage, Integer> ready =
        readiness(passages, stage -> stage != waiter && isTrusted.test(stage));
    Basin basin = descend(Diagrams.FALSE, staying, others, ready, waiter);
    return logic.implies(staying, basin.states) ? Optional.of(basin.descent) : Optional.empty();
  }

  /**
   * Threads with bounded loops are still in the end, so it descends without their moves. Then it
   * drops the states from which they could first lead elsewhere.
   */
  Basin basin(Expr goal, Passages passages, Predicate<Stage> passes) {
    int target = outside(seen(logic.not(theory.where(goal))));
    Basin quiet = descend(target, possible, lasting(), readiness(passages, passes), null);
    List<Edge> ordinary = edges.stream().filter(edge -> census.isOrdinary(edge.way)).toList();
    int kept = stable(logic.andNot(quiet.states, target), target, possible, ordinary);
    return new Basin(logic.or(kept, target), quiet.descent);
  }

  /** The faults that can lead from one set into another. */
  List<Transition> faults(int from, int to) {
    return edges.stream()
        .filter(edge -> !census.isOrdinary(edge.way) && logic.meet(from, edge.move.before(to)))
        .map(Edge::way)
        .toList();
  }

  /** The ordinary moves that can go on for ever. */
  private List<Edge> lasting() {
    return edges.stream()
        .filter(
            edge ->
                census.isOrdinary(edge.way) && !census.termination.isFinite(edge.way.from().group))
        .toList();
  }

  /** For each stage, the states which cannot last for ever unless its threads move. */
  private Map<Stage, Integer> readiness(Passages passages, Predicate<Stage> passes) {
    Map<Stage, Integer> ready = new LinkedHashMap<>();
    for (Stage stage : stages()) {
      if (census.termination.mustMoveOn(stage)) {
        int held = passes.test(stage) ? Diagrams.FALSE : seen(passages.holding(stage));
        ready.put(stage, logic.andNot(theory.where(stage.isOccupied()), held));
      }
    }
    return ready;
  }

  /**
   * Adds, rank by rank, states that nothing leaves but for a lower rank, and in which some stage is
   * ready whose every move leads lower.
   *
   * @param waiter a stage in which a thread is taken to stay, so that none of its moves is its own
   */
  private Basin descend(
      int goal, int within, List<Edge> moves, Map<Stage, Integer> ready, @Nullable Stage waiter) {
    List<Stage> helpful = new ArrayList<>();
    int won = goal;
    for (int known = -1; known != helpful.size() && helpful.size() < MOST_RANKS; ) {
      known = helpful.size();
      for (Map.Entry<Stage, Integer> entry : ready.entrySet()) {
        Stage stage = entry.getKey();
        int rest = logic.andNot(within, won);
        int rank = logic.and(rest, entry.getValue());
        for (Edge edge : moves) {
          if (rank != Diagrams.FALSE && edge.way.from() == stage && stage != waiter) {
            rank = logic.andNot(rank, edge.move.before(rest));
          }
        }
        rank = staysInPlace(stage, moves, waiter) ? Diagrams.FALSE : rank;
        rank = stable(rank, won, within, moves);
        if (rank != Diagrams.FALSE) {
          won = logic.or(won, rank);
          helpful.add(stage);
        }
      }
    }
    return new Basin(won, new Proof.Descent(cells, helpful));
  }

  /** Whether a stage's threads can move without changing any of the cells. */
  private boolean staysInPlace(Stage stage, List<Edge> moves, @Nullable Stage waiter) {
    return stage != waiter
        && !census.termination.isFinite(stage.group)
        && census.transitions(stage).stream().filter(census::isOrdinary).count()
            > moves.stream().filter(edge -> edge.way.from() == stage).count();
  }

  /** The part of a set that no move leaves, except for another set. */
  private int stable(int set, int unless, int within, List<Edge> moves) {
    int kept = set;
    int most = SPARE_EROSIONS + 2 * groups.stream().mapToInt(Group::size).sum();
    for (int round = 0; round < most && kept != Diagrams.FALSE; round++) {
      int before = kept;
      int lost = logic.andNot(within, logic.or(kept, unless));
      for (Edge edge : moves) {
        kept = kept == Diagrams.FALSE ? kept : logic.andNot(kept, edge.move.before(lost));
      }
      if (kept == before) {
        return kept;
      }
    }
    return Diagrams.FALSE;
  }
}
