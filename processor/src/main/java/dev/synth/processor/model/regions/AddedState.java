package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The shared state that guards need beyond the program's own.
 *
 * @param counted regions whose threads are counted
 * @param flagged regions with a flag for each thread
 * @param copied locals that other threads read
 */
public record AddedState(
    Set<Region> counted, Set<Region> flagged, Set<Variable> copied, boolean hasMemory) {

  public static AddedState of(GuardedRegions regions) {
    return of(regions, regions.terms());
  }

  /** The part that some of the terms need. */
  public static AddedState of(GuardedRegions regions, List<Expr> terms) {
    Set<Region> counted = new LinkedHashSet<>();
    Set<Region> flagged = new LinkedHashSet<>();
    Set<Variable> copied = new LinkedHashSet<>();
    for (Expr part : Subterms.of(terms)) {
      if (part instanceof Expr.Count count) {
        counted.add(count.region());
      } else if (part instanceof Expr.At at && !isOwnPosition(at)) {
        flagged.add(at.region());
      } else if (part instanceof Expr.LocalOf local) {
        copied.add(local.local());
      }
    }
    return new AddedState(
        counted, flagged, copied, Subterms.variables(terms).contains(regions.memory()));
  }

  /** A thread knows where it is itself without sharing anything. */
  public static boolean isOwnPosition(Expr.At at) {
    return at.region() instanceof Region.Point && at.thread() instanceof Expr.Self;
  }

  /** Each piece, in the words of the spec language. */
  public List<String> describe(Variable memory) {
    Expr thread = new Expr.Self("i", 0);
    List<String> pieces = new ArrayList<>();
    counted.forEach(region -> pieces.add(Notation.show(new Expr.Count(region))));
    flagged.forEach(region -> pieces.add(Notation.show(new Expr.At(region, thread))));
    copied.forEach(local -> pieces.add(Notation.show(new Expr.LocalOf(local, thread))));
    if (hasMemory) {
      pieces.add("an auxiliary variable " + memory + " in " + memory.domain());
    }
    return pieces;
  }
}
