package dev.synth.processor.induction.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.search.Induction;
import dev.synth.processor.induction.search.Solving;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.Arbitration.Contender;
import dev.synth.processor.model.regions.Arbitration.Priority;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A solution whose parts can be replaced. */
final class Spoiled {
  final Solving solving;
  final Proof proof;
  final Map<Location, Guard> guards;
  final Map<Event, Reaction> reactions;
  final List<Priority> priorities;
  final Map<Event, Map<Location, List<Set<Integer>>>> audiences;
  final Map<Event, List<Arbitration.Note>> notes;
  List<Requirement> specs;

  Spoiled(String source) {
    solving = Solving.of(source);
    specs = solving.specs();
    Induction.Solution right = solving.solve();
    Proof given = right.proof();
    proof =
        new Proof(
            given.census(),
            new ArrayList<>(given.invariants()),
            new ArrayList<>(given.accounts()),
            new ArrayList<>(given.drains()),
            new ArrayList<>(given.settling()),
            new ArrayList<>(given.rescues()),
            new ArrayList<>(given.standstills()),
            new IdentityHashMap<>(given.recoveries()),
            new ArrayList<>(given.passages()),
            new IdentityHashMap<>(given.descents()));
    notes = new HashMap<>(right.regions().arbitration().orElseThrow().notes());
    guards = new HashMap<>(right.regions().guards());
    reactions = new HashMap<>(right.regions().reactions());
    priorities = new ArrayList<>(right.regions().arbitration().orElseThrow().priorities());
    audiences = new HashMap<>(right.regions().arbitration().orElseThrow().audiences());
    assertThat(failures()).isEmpty();
  }

  String failures() {
    GuardedRegions regions =
        new GuardedRegions(
            solving.program(),
            GuardedRegions.memory("turn", 1),
            guards,
            reactions,
            Optional.of(new Arbitration(priorities, audiences, Map.of(), notes)));
    return String.join("\n", Audit.check(regions, proof, specs, Solving.budget()));
  }

  Gateway gateway(String text) {
    return proof.census().gateways().stream()
        .filter(gateway -> gateway.step().source().text().equals(text))
        .findFirst()
        .orElseThrow();
  }

  Event event(String text, Move.Kind kind) {
    return new Event(Guarded.location(gateway(text)), kind);
  }

  void guard(String text, Expr condition) {
    guards.put(Guarded.location(gateway(text)), new Guard(condition, Exprs.FALSE));
  }

  void react(Event event, Expr breaks, Set<Location> wakes) {
    reactions.compute(event, (key, old) -> new Reaction(old.origins(), breaks, List.of(), wakes));
  }

  /** Replaces the only drain, and its priority to match. */
  void drain(List<Stage> stages, List<Gateway> rivals) {
    proof.drains().set(0, new Proof.Drain(proof.drains().get(0).waiter(), stages, rivals, true));
    List<Contender> held =
        rivals.stream()
            .map(rival -> new Contender(Guarded.location(rival), Formula.Movers.EVERY))
            .toList();
    priorities.set(0, new Priority(priorities.get(0).waiter(), held));
  }

  void demand(Formula formula) {
    specs = List.of(new Requirement("the new spec", specs.get(0).position(), formula, List.of()));
  }

  static void assertRejected(String source, Consumer<Spoiled> spoil, String complaint) {
    Spoiled solution = new Spoiled(source);
    spoil.accept(solution);
    assertThat(solution.failures()).contains(complaint);
  }
}
