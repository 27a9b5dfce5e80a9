package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.witness.Scene;
import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Remembers which trap each added invariant avoids. An invariant that holds a thread makes new
 * traps, and the user needs to hear of the one that began the chain.
 */
final class Causes {
  private record Remedy(Expr invariant, Trap trap, int round) {}

  private final List<Remedy> remedies = new ArrayList<>();

  void add(Expr invariant, Trap trap, int round) {
    remedies.add(new Remedy(invariant, trap, round));
  }

  /** The trap of the program's own that lies behind one of some round. */
  Trap root(Trap trap, int round) {
    return behind(trap.scene(), round).orElse(trap);
  }

  /** The same for a scene. Empty if no invariant had been added by its round. */
  Optional<Trap> behind(Scene scene, int round) {
    List<Remedy> earlier = remedies.stream().filter(remedy -> remedy.round < round).toList();
    return Stream.concat(
            earlier.stream().filter(remedy -> holdsWaiter(remedy.invariant, scene)),
            earlier.stream())
        .findFirst()
        .map(remedy -> root(remedy.trap, remedy.round));
  }

  private static boolean holdsWaiter(Expr invariant, Scene scene) {
    Theory theory = scene.theory();
    Set<Expr> read = Cells.of(List.of(theory.census.ground(invariant)));
    return Stream.ofNullable(scene.waiter())
        .flatMap(step -> step.ordinaryWays().stream())
        .filter(way -> !Collections.disjoint(way.written(), read))
        .map(way -> theory.logic.andNot(theory.canGo(way), theory.after(way, invariant)))
        .anyMatch(upset -> theory.isPossible(theory.logic.and(scene.states(), upset)));
  }
}
