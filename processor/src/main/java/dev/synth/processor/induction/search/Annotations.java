package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Guesses what a thread knows of the fields at each stage, in the manner of Owicki and Gries: what
 * a spec, a test or its own assignment has told it stays true until it changes that itself.
 * Induction then keeps the guesses that no other thread can upset. So the thread that has the turn
 * still has it when it comes to pass it on, and that step need not look at anybody.
 */
final class Annotations {
  private static final int MOST_PER_STAGE = 8;

  private final Census census;
  private final Map<Expr, Expr> initialValues;
  private final Map<Stage, Set<Expr>> known = new LinkedHashMap<>();
  private final Map<Stage, Set<Expr>> stated = new HashMap<>();

  private Annotations(Census census) {
    this.census = census;
    initialValues = census.initialValues();
  }

  static List<Expr> guesses(Census census, List<Expr> invariants) {
    Annotations annotations = new Annotations(census);
    invariants.stream().filter(Subterms::isSmall).forEach(annotations::learnFromSpec);
    census.gateways().forEach(annotations::learnFromStep);
    List<Expr> guesses = new ArrayList<>();
    annotations.known.forEach(
        (stage, facts) ->
            facts.stream()
                .filter(fact -> !annotations.stated.getOrDefault(stage, Set.of()).contains(fact))
                .forEach(fact -> guesses.add(Exprs.or(Exprs.not(stage.isOccupied()), fact))));
    return guesses;
  }

  private void learnFromSpec(Expr invariant) {
    for (Expr cell : Cells.of(List.of(census.ground(invariant)))) {
      for (Stage stage : census.stageCountedBy(cell).stream().toList()) {
        for (Expr fact : Exprs.conjuncts(given(stage, invariant))) {
          stated.computeIfAbsent(stage, key -> new HashSet<>()).add(fact);
          learn(stage, fact);
        }
      }
    }
  }

  /** A term with a thread in a stage, and no other of its group in the same places. */
  private static Expr given(Stage stage, Expr term) {
    return Subterms.rewrite(
        term,
        part -> {
          Region region = Subterms.regionOf(part);
          if (region == null || !stage.isIn(region)) {
            return part;
          }
          return part instanceof Expr.At at
              ? at.thread().equals(Exprs.integer(Math.max(stage.group.thread(), 0)))
                  ? Exprs.TRUE
                  : part
              : Exprs.integer(1);
        });
  }

  private void learnFromStep(Gateway gateway) {
    for (Transition way : gateway.ordinaryWays()) {
      Expr passed = Exprs.and(Exprs.not(gateway.blocked()), way.when());
      Exprs.conjuncts(passed).forEach(fact -> carry(way, fact));
      for (Expr cell : way.written()) {
        if (!Ghosts.isBookkeeping(cell) && way.after(cell) instanceof Expr.Constant value) {
          learn(way.to(), Exprs.equal(cell, value));
          Stage first = census.stages(way.from().group).get(0);
          learn(first, Exprs.equal(cell, initialValues.getOrDefault(cell, value)));
        }
      }
    }
  }

  private void carry(Transition way, Expr fact) {
    if (Collections.disjoint(way.written(), Cells.of(List.of(fact)))) {
      learn(way.to(), fact);
    }
  }

  private void learn(Stage stage, Expr fact) {
    if (stage.group.routine().isOperation()
        || (stage.isFirst() && !Exprs.isTrue(Cells.filled(fact, initialValues)))
        || !isAboutFields(fact)) {
      return;
    }
    Set<Expr> facts = known.computeIfAbsent(stage, key -> new LinkedHashSet<>());
    if (facts.size() < MOST_PER_STAGE && facts.add(fact)) {
      census.transitions(stage).forEach(way -> carry(way, fact));
    }
  }

  private static boolean isAboutFields(Expr fact) {
    Set<Expr> cells = Cells.of(List.of(fact));
    return !cells.isEmpty()
        && Subterms.isSmall(fact)
        && cells.stream().noneMatch(Cells::isPrivate)
        && Subterms.of(fact).stream().allMatch(part -> Subterms.regionOf(part) == null);
  }
}
