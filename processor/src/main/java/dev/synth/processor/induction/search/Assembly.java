package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.Generalisation;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Puts proved guards in the form that monitors are made from. */
final class Assembly {
  private final Census census;
  private final Guards guards;
  private final Ledger ledger;
  private final Liveness.Outcome liveness;
  private final Reactions reactions;

  Assembly(Guards guards, Reactions reactions, Ledger ledger, Liveness.Outcome liveness) {
    this.guards = guards;
    this.reactions = reactions;
    this.ledger = ledger;
    this.liveness = liveness;
    census = guards.theory.census;
  }

  GuardedRegions regions() {
    return new GuardedRegions(
        census.program(),
        census.history.bits,
        mergedGuards(),
        reactions.reactions,
        Optional.of(
            new Arbitration(priorities(), reactions.audiences, waitsFor(), reactions.notes)));
  }

  static Location location(Gateway gateway) {
    return new Location(gateway.stage().group.routine().key(), gateway.index());
  }

  private Map<Location, Guard> mergedGuards() {
    Map<Location, List<Gateway>> bySteps = new LinkedHashMap<>();
    for (Gateway gateway : census.gateways()) {
      bySteps.computeIfAbsent(location(gateway), key -> new ArrayList<>()).add(gateway);
    }
    Map<Location, Guard> merged = new LinkedHashMap<>();
    bySteps.forEach((step, gateways) -> merged.put(step, merged(gateways)));
    return merged;
  }

  private Guard merged(List<Gateway> gateways) {
    Routine routine = gateways.get(0).stage().group.routine();
    SortedMap<Integer, Expr> each = new TreeMap<>();
    gateways.forEach(step -> each.put(Math.max(step.stage().group.thread(), 0), guards.of(step)));
    boolean survives =
        census.quotas().stream()
                .noneMatch(quota -> quota.group().routine().key().equals(routine.key()))
            && gateways.stream()
                .noneMatch(
                    step -> reactions.isFragile(step.stage()) || liveness.binding().contains(step));
    boolean mayGiveUp =
        routine.method().has(Method.Trait.INTERRUPTIBLE)
            && (survives || gateways.get(0).stage().isEntrance());
    return new Guard(Generalisation.of(each, routine), Exprs.truth(mayGiveUp));
  }

  private List<Arbitration.Priority> priorities() {
    Function<Gateway, Arbitration.Contender> contender =
        gateway -> new Arbitration.Contender(location(gateway), gateway.stage().group.thread());
    return liveness.drains().stream()
        .map(
            drain ->
                new Arbitration.Priority(
                    contender.apply(drain.waiter()),
                    drain.rivals().stream().map(contender).toList()))
        .toList();
  }

  private Map<Location, Set<String>> waitsFor() {
    Map<Location, Set<String>> waitsFor = new LinkedHashMap<>();
    census
        .gateways()
        .forEach(
            gateway -> {
              if (gateway.stage().isEntrance()) {
                Set<String> routines = new TreeSet<>();
                for (Expr cell : guards.cells(gateway)) {
                  routines.addAll(ledger.borrowers(cell));
                  census
                      .stageCountedBy(cell)
                      .filter(stage -> !census.transitions(stage).isEmpty())
                      .ifPresent(stage -> routines.add(stage.group.routine().key()));
                }
                liveness.drains().stream()
                    .filter(drain -> drain.rivals().contains(gateway))
                    .flatMap(drain -> drain.stages().stream())
                    .forEach(stage -> routines.add(stage.group.routine().key()));
                waitsFor.put(location(gateway), routines);
              }
            });
    return waitsFor;
  }
}
