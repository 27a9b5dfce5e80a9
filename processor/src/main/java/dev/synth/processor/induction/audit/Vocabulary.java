package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Sum;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Checks that the census means what the terms say, before anything is proved with it. */
final class Vocabulary {
  private final Census census;
  private final Map<Region, Boolean> countable = new HashMap<>();

  Vocabulary(Census census) {
    this.census = census;
  }

  List<String> misuses(Guarded guarded, Proof proof, Obligations owed) {
    List<String> misuses = new ArrayList<>();
    Stream.of(owed.conditions(), proof.invariants(), proof.accounts())
        .flatMap(List::stream)
        .filter(claim -> !isOfState(claim))
        .forEach(claim -> misuses.add("counting cannot decide " + Notation.show(claim)));
    Subterms.of(guarded.terms()).stream()
        .filter(node -> !hasMeaning(node) || Ghosts.isBookkeeping(node))
        .forEach(node -> misuses.add("the monitor cannot go by " + Notation.show(node)));
    for (Transition way : guarded.ways()) {
      if (way.to().isEntrance() && (way.isStep() || way.from() != way.to())) {
        misuses.add(guarded.describe(way) + " leads back to where callers are not counted");
      }
    }
    for (Sum sum : census.ghosts.sums()) {
      sum.stages().stream()
          .filter(stage -> stage.counter == null || !canBeSummed(sum.parameter(), stage.group))
          .forEach(stage -> misuses.add(sum.parameter() + " cannot be summed over " + stage));
    }
    return misuses;
  }

  /** Whether the fields and the counters decide a condition. */
  boolean isOfState(Expr condition) {
    return Subterms.of(condition).stream()
        .allMatch(node -> hasMeaning(node) && Cells.at(node).stream().noneMatch(Cells::isPrivate));
  }

  private boolean hasMeaning(Expr node) {
    Region region = Subterms.regionOf(node);
    if (region == null) {
      return !(node instanceof Expr.Self
          || node instanceof Expr.LocalOf
          || node instanceof Expr.Old
          || node instanceof Expr.Guess);
    }
    return (node instanceof Expr.Count || census.groups(region.method()).get(0).size() == 1)
        && countable.computeIfAbsent(region, this::isCountable);
  }

  /** Whether a region is made of whole stages that have counters. */
  private boolean isCountable(Region region) {
    return census.groups(region.method()).stream()
        .flatMap(group -> census.stages(group).stream())
        .allMatch(
            stage ->
                (stage.counter != null || !stage.isIn(region))
                    && stage.region.positions().stream()
                        .allMatch(
                            at -> stage.group.routine().isIn(at, region) == stage.isIn(region)));
  }

  /** Whether a local is never negative, and keeps the value that it has at the first step. */
  private boolean canBeSummed(Variable local, Group group) {
    Routine routine = group.routine();
    Set<Integer> later = new HashSet<>(routine.indicesOf(Instruction.Step.class));
    Deque<Integer> open = new ArrayDeque<>(later);
    while (!open.isEmpty()) {
      routine.code().get(open.remove()).successors().stream().filter(later::add).forEach(open::add);
    }
    return !census.mayBeNegative(group, local)
        && later.stream().noneMatch(index -> routine.code().get(index).effect().mayWrite(local));
  }
}
