package dev.synth.processor.audit;

import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Formula;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Region;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.logic.Subterms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The specs, taken apart into the claims that a certificate can prove. */
final class Obligations {
  /** A condition on one state, and the spec that it is part of. */
  record Claim(Requirement spec, Expr condition) {}

  /**
   * That whoever waits at a place gets in.
   *
   * @param thread one of its threads, or {@link Formula.Movers#EVERY}
   * @param isPersonal false if anybody who gets in will do
   */
  record Admission(Requirement spec, Region.Waiting place, int thread, boolean isPersonal) {}

  final List<Claim> initial = new ArrayList<>();
  final List<Claim> invariant = new ArrayList<>();
  final List<Claim> recoverable = new ArrayList<>();
  final List<Admission> admissions = new ArrayList<>();

  /** A complaint for each part that is of none of those forms. */
  final List<String> unknown = new ArrayList<>();

  Obligations(List<Requirement> specs) {
    specs.forEach(spec -> add(spec, spec.formula(), false));
  }

  List<Expr> conditions() {
    return Stream.of(initial, invariant, recoverable)
        .flatMap(List::stream)
        .map(Claim::condition)
        .toList();
  }

  private void add(Requirement spec, Formula formula, boolean always) {
    Optional<Expr> reachable = eventually(Formula.Quantifier.E, formula);
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> add(spec, part, always));
    } else if (formula instanceof Formula.Atom atom) {
      Exprs.conjuncts(atom.condition())
          .forEach(part -> (always ? invariant : initial).add(new Claim(spec, part)));
    } else if (formula instanceof Formula.Until until
        && until.quantifier() == Formula.Quantifier.A
        && until.weak()
        && until.goal() instanceof Formula.Atom never
        && Exprs.isFalse(never.condition())) {
      add(spec, until.hold(), true);
    } else if (reachable.isPresent()) {
      recoverable.add(new Claim(spec, reachable.get()));
    } else {
      admission(spec, formula)
          .ifPresentOrElse(
              admissions::add, () -> unknown.add("nothing proves a part of " + spec.text()));
    }
  }

  /** The {@code p} of {@code AF p} or {@code EF p}. */
  private static Optional<Expr> eventually(Formula.Quantifier quantifier, Formula formula) {
    return formula instanceof Formula.Until until
            && until.quantifier() == quantifier
            && until.hold() instanceof Formula.Atom hold
            && Exprs.isTrue(hold.condition())
            && until.goal() instanceof Formula.Atom goal
        ? Optional.of(goal.condition())
        : Optional.empty();
  }

  /** Reads {@code !wants(place) || AF inside(place)}. */
  private static Optional<Admission> admission(Requirement spec, Formula formula) {
    if (!(formula instanceof Formula.Or or
        && or.parts().size() == 2
        && or.parts().get(0) instanceof Formula.Atom idle)) {
      return Optional.empty();
    }
    Expr wants = Exprs.not(idle.condition());
    Expr query = wants instanceof Expr.Binary comparison ? comparison.left() : wants;
    if (!(Subterms.regionOf(query) instanceof Region.Waiting place)) {
      return Optional.empty();
    }
    Expr who = query instanceof Expr.At at ? at.thread() : null;
    Region inside = new Region.Inside(place.method(), place.label());
    Expr goal = eventually(Formula.Quantifier.A, or.parts().get(1)).orElse(Exprs.FALSE);
    boolean fits =
        somebodyIn(place, who).equals(wants)
            && (somebodyIn(inside, who).equals(goal) || somebodyIn(inside, null).equals(goal))
            && (who == null || who instanceof Expr.Self || who instanceof Expr.Constant);
    int thread = who instanceof Expr.Constant number ? (int) number.value() : Formula.Movers.EVERY;
    return fits
        ? Optional.of(new Admission(spec, place, thread, goal instanceof Expr.At))
        : Optional.empty();
  }

  private static Expr somebodyIn(Region region, @Nullable Expr who) {
    return who == null
        ? Exprs.binary(Operator.GREATER, new Expr.Count(region), Exprs.integer(0))
        : new Expr.At(region, who);
  }
}
