package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The monitor's guards and reactions, as each group of threads meets them. */
final class Guarded {
  final GuardedRegions regions;
  final Census census;

  private final Map<Gateway, Expr> guards = new LinkedHashMap<>();
  private final IdentityHashMap<Transition, Expr> breaks = new IdentityHashMap<>();
  private final IdentityHashMap<Transition, Relation> relations = new IdentityHashMap<>();
  private final List<Transition> ways;
  private final ByCell<Transition> writers = new ByCell<>();

  Guarded(GuardedRegions regions, Census census) {
    this.regions = regions;
    this.census = census;
    for (Gateway gateway : census.gateways()) {
      guards.put(gateway, gateway.stage().group.own(regions.guard(location(gateway)).condition()));
    }
    ways = census.ways();
    ways.forEach(way -> writers.add(way, way.written()));
    ways.forEach(way -> breaks.put(way, breaksAfter(way)));
  }

  private Expr breaksAfter(Transition way) {
    Reaction reaction = regions.reactions().get(event(way));
    return reaction == null || Collections.disjoint(reaction.origins(), origins(way))
        ? Exprs.TRUE
        : way.from().group.own(reaction.breaks());
  }

  /** The positions at which the monitor can have last seen a thread that goes this way. */
  static List<Integer> origins(Transition way) {
    Stage from = way.from();
    return way.isStep()
        ? List.of(way.via())
        : from.region.positions().stream()
            .filter(position -> from.group.routine().stop(position) instanceof Instruction.Running)
            .toList();
  }

  static Location location(Gateway gateway) {
    return new Location(gateway.stage().group.routine().key(), gateway.index());
  }

  static Event event(Transition way) {
    return new Event(new Location(way.from().group.routine().key(), way.via()), way.kind());
  }

  List<Transition> ways() {
    return ways;
  }

  /** The ways, faults included, that may change some cells. */
  List<Transition> writing(Collection<Expr> cells) {
    return writers.of(cells);
  }

  /** What the monitor writes to the history when a thread goes this way. */
  List<Arbitration.Note> notes(Transition way) {
    Group group = way.from().group;
    return regions.notes(event(way)).stream()
        .map(
            note ->
                new Arbitration.Note(
                    group.own(note.when()), group.own(note.index()), group.own(note.value())))
        .filter(note -> !Exprs.isFalse(note.when()))
        .toList();
  }

  Expr guard(Gateway gateway) {
    return Objects.requireNonNull(guards.get(gateway));
  }

  /** The steps of a stage whose guards can be false. */
  List<Gateway> held(Stage stage) {
    return census.gateways(stage).stream().filter(step -> !Exprs.isTrue(guard(step))).toList();
  }

  /** The states in which a thread of a stage may find one of some guards false. */
  int mayBeHeld(Stage stage, List<Gateway> steps, Prover prover) {
    Solver solver = prover.theory.solver;
    Expr shut =
        Exprs.any(
            steps.stream()
                .map(step -> Exprs.and(census.arrival(stage, step.index()), Exprs.not(guard(step))))
                .toList());
    int held = prover.where(Exprs.and(census.presence(stage), shut));
    return solver.forSome(solver.possibly(held), Cells::isPrivate);
  }

  int allHeld(List<Stage> stages, Prover prover) {
    return prover.theory.solver.all(
        stages.stream().map(stage -> mayBeHeld(stage, held(stage), prover)).toList());
  }

  boolean mayGiveUp(Gateway gateway) {
    return !Exprs.isFalse(regions.guard(location(gateway)).mayGiveUp());
  }

  /** That a thread is there, is let go, and goes this way. */
  Expr happens(Transition way) {
    Expr guard = way.isStep() ? guard(census.gateway(way)) : Exprs.TRUE;
    Expr there = Exprs.and(census.presence(way.from()), census.arrival(way.from(), way.via()));
    return Exprs.and(there, Exprs.and(guard, way.when()));
  }

  /** All that may come of a way. */
  Relation relation(Transition way, Prover prover) {
    return relations.computeIfAbsent(
        way, key -> prover.theory.relation(way, prover.where(happens(way))));
  }

  /** That the monitor breaks if a thread goes this way, in terms of the state before. */
  Expr breaks(Transition way) {
    return way.after(Objects.requireNonNull(breaks.get(way)));
  }

  /** Every term that the monitor decides by, also as it reads for a thread that waits. */
  List<Expr> terms() {
    List<Expr> terms = new ArrayList<>();
    guards.values().forEach(guard -> terms.addAll(List.of(guard, census.ghosts.ofWaiter(guard))));
    for (Transition way : ways) {
      terms.add(breaks.get(way));
      notes(way).forEach(note -> terms.add(note.value()));
    }
    return terms;
  }

  String describe(Transition way) {
    Stage from = way.from();
    String what = from.group.routine().source(way.via()).text();
    return from.group.name() + " at `" + what + "`" + (way.isFault() ? ", by a fault," : "");
  }
}
