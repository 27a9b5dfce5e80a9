package dev.synth.processor.induction.audit;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The specs, taken apart into the claims that a certificate can prove. */
final class Obligations {
  /** A condition on one state, and the spec that it is part of. */
  record Claim(Requirement spec, Expr condition) {}

  /** A condition to come about, from the initial states or else from wherever a premise holds. */
  record Goal(Requirement spec, boolean isInitial, Expr premise, Expr condition) {}

  /** That from such states on, a condition holds unless a goal has come about. */
  record Unless(Goal goal, Expr condition) {}

  /**
   * That whoever waits at a place gets in.
   *
   * @param thread one of its threads, or {@link Formula.Movers#EVERY}
   * @param isPersonal false if anybody who gets in will do
   */
  record Admission(Requirement spec, Region.Waiting place, int thread, boolean isPersonal) {}

  final List<Claim> initial = new ArrayList<>();
  final List<Claim> invariant = new ArrayList<>();
  final List<Goal> possible = new ArrayList<>();
  final List<Goal> inevitable = new ArrayList<>();
  final List<Unless> unlesses = new ArrayList<>();
  final List<Admission> admissions = new ArrayList<>();

  /** A complaint for each part that is of none of those forms. */
  final List<String> unknown = new ArrayList<>();

  Obligations(List<Requirement> specs) {
    specs.forEach(spec -> add(spec.formula(), new Goal(spec, true, Exprs.TRUE, Exprs.FALSE)));
  }

  /** The conditions that the counters must decide. */
  List<Expr> conditions() {
    List<Expr> all = new ArrayList<>();
    Stream.concat(initial.stream(), invariant.stream()).forEach(claim -> all.add(claim.condition));
    unlesses.forEach(unless -> all.add(unless.condition));
    Stream.of(
            possible.stream(),
            unlesses.stream().map(Unless::goal),
            inevitable.stream().filter(goal -> Courses.subject(goal).isEmpty()))
        .flatMap(goals -> goals)
        .forEach(goal -> all.addAll(List.of(goal.premise, goal.condition)));
    return all;
  }

  /**
   * @param from the states in which the formula must hold; its condition means nothing
   */
  private void add(Formula formula, Goal from) {
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> add(part, from));
    } else if (formula instanceof Formula.Atom atom) {
      for (Expr part : Exprs.conjuncts(atom.condition())) {
        (from.isInitial ? initial : invariant)
            .add(new Claim(from.spec, Exprs.or(Exprs.not(from.premise), part)));
      }
    } else if (formula instanceof Formula.Or or && !or.parts().isEmpty()) {
      // It is enough that the last temporal part holds wherever no other atom does.
      Formula rest =
          or.parts().stream()
              .reduce((kept, next) -> next instanceof Formula.Atom ? kept : next)
              .orElseThrow();
      Expr premise = from.premise;
      for (Formula part : or.parts()) {
        if (part != rest && part instanceof Formula.Atom atom) {
          premise = Exprs.and(premise, Exprs.not(atom.condition()));
        }
      }
      add(rest, new Goal(from.spec, from.isInitial, premise, Exprs.FALSE));
    } else if (formula instanceof Formula.Until until
        && until.isAlways()
        && Exprs.isTrue(from.premise)) {
      add(until.hold(), new Goal(from.spec, false, Exprs.TRUE, Exprs.FALSE));
    } else if (formula instanceof Formula.Until until
        && until.hold() instanceof Formula.Atom hold
        && until.goal() instanceof Formula.Atom end
        && (until.quantifier() == Formula.Quantifier.A || Exprs.isTrue(hold.condition()))) {
      add(
          until,
          hold.condition(),
          new Goal(from.spec, from.isInitial, from.premise, end.condition()));
    } else {
      unknown.add("nothing proves a part of " + from.spec.text());
    }
  }

  private void add(Formula.Until until, Expr hold, Goal goal) {
    if (until.quantifier() == Formula.Quantifier.E) {
      possible.add(goal);
      return;
    }
    if (!Exprs.isTrue(hold)) {
      unlesses.add(new Unless(goal, hold));
    }
    if (!until.weak()) {
      admission(goal).ifPresentOrElse(admissions::add, () -> inevitable.add(goal));
    }
  }

  /** Reads {@code wants(place) -> AF inside(place)}. */
  private static Optional<Admission> admission(Goal goal) {
    Expr wants = goal.premise;
    Expr query = wants instanceof Expr.Binary comparison ? comparison.left() : wants;
    if (!(Subterms.regionOf(query) instanceof Region.Waiting place)) {
      return Optional.empty();
    }
    Expr who = query instanceof Expr.At at ? at.thread() : null;
    Region inside = new Region.Inside(place.method(), place.label());
    boolean fits =
        somebodyIn(place, who).equals(wants)
            && (somebodyIn(inside, who).equals(goal.condition)
                || somebodyIn(inside, null).equals(goal.condition))
            && (who == null || who instanceof Expr.Self || who instanceof Expr.Constant);
    int thread = who instanceof Expr.Constant number ? (int) number.value() : Formula.Movers.EVERY;
    return fits
        ? Optional.of(new Admission(goal.spec, place, thread, goal.condition instanceof Expr.At))
        : Optional.empty();
  }

  private static Expr somebodyIn(Region region, @Nullable Expr who) {
    return who == null
        ? Exprs.binary(Operator.GREATER, new Expr.Count(region), Exprs.integer(0))
        : new Expr.At(region, who);
  }
}
