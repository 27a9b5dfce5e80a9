package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.induction.census.Turning;
import dev.synth.processor.induction.witness.Scene;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;

/** One round's guards, and how threads move under them. */
final class Guards {

  final Theory theory;
  private final Map<Gateway, Expr> all;
  private final Census census;
  private final Diagrams logic;
  private final Turning turning;
  private final ByCell<Transition> writers = new ByCell<>();
  private final ByCell<Gateway> readers = new ByCell<>();
  private final IdentityHashMap<Transition, Integer> going = new IdentityHashMap<>();
  private final IdentityHashMap<Transition, Relation> moves = new IdentityHashMap<>();
  private final IdentityHashMap<Transition, List<Gateway>> freed = new IdentityHashMap<>();
  private final Map<Gateway, Waiter> waiters = new HashMap<>();

  /** A guard as it reads for a thread that waits while another moves. */
  private record Waiter(Expr guard, boolean isIndexed, int present) {}

  Guards(Theory theory, Map<Gateway, Expr> all) {
    this.theory = theory;
    this.all = all;
    census = theory.census;
    logic = theory.logic;
    turning = new Turning(theory);
    census.ways().forEach(way -> writers.add(way, way.written()));
    all.keySet().forEach(gateway -> readers.add(gateway, cells(gateway)));
  }

  Expr of(Gateway gateway) {
    return Objects.requireNonNull(all.get(gateway));
  }

  Map<Gateway, Expr> all() {
    return Collections.unmodifiableMap(all);
  }

  /** Some states that are bad although nobody need be held in them. */
  Scene scene(int states, String complaint) {
    return new Scene(theory, all, states, null, complaint);
  }

  /** Some states in which a thread is left at a step. */
  Scene waiting(int states, Gateway waiter) {
    return waiting(states, waiter, "");
  }

  Scene waiting(int states, Gateway waiter, String detail) {
    return new Scene(theory, all, states, waiter, waiter + " could wait for ever" + detail);
  }

  /** The cells that a guard reads. */
  Set<Expr> cells(Gateway gateway) {
    return Cells.of(List.of(census.ground(of(gateway))));
  }

  /** The steps of a stage whose guards can be false. */
  List<Gateway> held(Stage stage) {
    return census.gateways(stage).stream().filter(step -> !Exprs.isTrue(of(step))).toList();
  }

  /** Whether the shared state decides all of a stage's guards. */
  boolean isHeldByStateAlone(Stage stage) {
    return held(stage).stream()
        .map(step -> theory.where(of(step)))
        .allMatch(
            open ->
                open == theory.solver.surely(open)
                    && theory.solver.cells(open).stream().noneMatch(Cells::isPrivate));
  }

  /** The states in which a thread may be in a stage and held at one of some of its steps. */
  int holding(Stage stage, List<Gateway> steps) {
    Expr shut =
        Exprs.any(
            steps.stream()
                .map(step -> Exprs.and(census.arrival(stage, step.index()), Exprs.not(of(step))))
                .toList());
    int held = theory.where(Exprs.and(census.presence(stage), shut));
    return theory.solver.forSome(theory.solver.possibly(held), Cells::isPrivate);
  }

  /** The states in which a thread may be held in each of some stages. */
  int jam(List<Stage> stages) {
    return theory.solver.all(stages.stream().map(stage -> holding(stage, held(stage))).toList());
  }

  /** The ordinary ways that may change some cells. */
  List<Transition> writing(Collection<Expr> cells) {
    return waysThatWrite(cells).stream().filter(census::isOrdinary).toList();
  }

  /** Those of the user's cells that one thread writes, and no other. */
  List<Expr> ownCells(Group group, Set<Expr> cells) {
    return cells.stream()
        .filter(cell -> group.size() == 1 && !Ghosts.isBookkeeping(cell))
        .filter(
            cell -> {
              List<Transition> ways = writers.of(List.of(cell));
              return !ways.isEmpty()
                  && ways.stream().allMatch(way -> way.from().group.equals(group));
            })
        .toList();
  }

  /** The ways, faults included, that may change some cells. */
  List<Transition> waysThatWrite(Collection<Expr> cells) {
    return writers.of(cells);
  }

  /** The states in which a thread is there, is let go, and goes this way. */
  int going(Transition way) {
    return going.computeIfAbsent(
        way,
        key ->
            logic.and(
                theory.canGo(way),
                way.isStep() ? theory.where(of(census.gateway(way))) : Diagrams.TRUE));
  }

  /** All that may come of a way. */
  Relation relation(Transition way) {
    return moves.computeIfAbsent(way, key -> theory.relation(way, going(way)));
  }

  /** The steps at which a way may end a wait. */
  List<Gateway> freedBy(Transition way) {
    return freed.computeIfAbsent(
        way,
        key -> {
          List<Gateway> steps = readers.of(way.written());
          // Where everybody reads a cell, exact answers cost more than the wake-ups they save.
          IntPredicate isPossible =
              steps.size() > Cells.MANY ? theory::seemsPossible : theory::isPossible;
          return steps.stream().filter(waiter -> mayFree(way, waiter, isPossible)).toList();
        });
  }

  private boolean mayFree(Transition way, Gateway step, IntPredicate isPossible) {
    Waiter waiter = waiters.computeIfAbsent(step, this::waiter);
    // Asking about two threads' indices at once costs far more than a needless wake-up.
    if (waiter.isIndexed) {
      return true;
    }
    Group group = step.stage().group;
    if (group.size() == 1 && group.equals(way.from().group)) {
      return false;
    }
    if (turning.isWide(waiter.guard)) {
      return turning.mayFree(way, going(way), waiter.guard, waiter.present);
    }
    int before = logic.and(logic.andNot(waiter.present, theory.where(waiter.guard)), going(way));
    return before != Diagrams.FALSE
        && isPossible.test(logic.and(before, theory.after(way, waiter.guard)));
  }

  private Waiter waiter(Gateway step) {
    Expr guard = census.ghosts.ofWaiter(of(step));
    int present = theory.where(census.ghosts.ofWaiter(census.presence(step.stage())));
    return new Waiter(guard, Cells.isIndexed(guard), present);
  }
}
