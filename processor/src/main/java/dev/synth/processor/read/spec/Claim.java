package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Formula.Quantifier;
import java.util.ArrayList;
import java.util.List;

/**
 * A formula and its negation, both in negation normal form. Where an atom is undefined, neither it
 * nor its negation holds.
 */
record Claim(Formula holds, Formula fails) {
  static final Claim TRUE = new Claim(Formula.TRUE, Formula.FALSE);
  static final Claim FALSE = TRUE.not();

  static Claim of(Value condition) {
    return new Claim(
        new Formula.Atom(condition.holds()), new Formula.Atom(condition.not().holds()));
  }

  /** The conjunction or the disjunction. */
  static Claim join(boolean all, List<Claim> parts) {
    return new Claim(
        flatten(all, parts.stream().map(Claim::holds).toList()),
        flatten(!all, parts.stream().map(Claim::fails).toList()));
  }

  static Claim iff(Claim left, Claim right) {
    return new Claim(agree(left, right), agree(left, right.not()));
  }

  static Claim next(Quantifier quantifier, Formula.Movers movers, Claim body) {
    return new Claim(
        next(quantifier, movers, body.holds), next(dual(quantifier), movers, body.fails));
  }

  /** {@code AX false} and {@code EX true} stay, since they say whether a step can be taken. */
  private static Formula next(Quantifier quantifier, Formula.Movers movers, Formula body) {
    return is(quantifier == Quantifier.A, body) ? body : new Formula.Next(quantifier, movers, body);
  }

  static Claim until(Quantifier quantifier, boolean weak, Claim hold, Claim goal) {
    Formula neither = flatten(true, List.of(hold.fails, goal.fails));
    return new Claim(
        until(quantifier, weak, hold.holds, goal.holds),
        until(dual(quantifier), !weak, goal.fails, neither));
  }

  private static Formula until(Quantifier quantifier, boolean weak, Formula hold, Formula goal) {
    if (weak && is(true, hold)) {
      return Formula.TRUE;
    }
    if (is(true, goal) || is(false, hold) || (!weak && is(false, goal))) {
      return goal;
    }
    return new Formula.Until(quantifier, weak, hold, goal);
  }

  Claim not() {
    return new Claim(/* holds= */ fails, /* fails= */ holds);
  }

  /** Whether a chain of {@code &&}, or of {@code ||}, evaluates nothing after this. */
  boolean ends(boolean all) {
    return is(false, all ? holds : fails);
  }

  private static Formula agree(Claim left, Claim right) {
    return flatten(
        false,
        List.of(
            flatten(true, List.of(left.holds, right.holds)),
            flatten(true, List.of(left.fails, right.fails))));
  }

  /** A junction with none of its own kind among its parts, and at most one atom, which is first. */
  private static Formula flatten(boolean all, List<Formula> parts) {
    List<Expr> conditions = new ArrayList<>();
    List<Formula> flat = new ArrayList<>();
    for (Formula part : parts) {
      for (Formula member : members(all, part)) {
        if (member instanceof Formula.Atom atom) {
          conditions.add(atom.condition());
        } else {
          flat.add(member);
        }
      }
    }
    Formula atom = new Formula.Atom(all ? Exprs.all(conditions) : Exprs.any(conditions));
    if (is(!all, atom)) {
      return all ? Formula.FALSE : Formula.TRUE;
    }
    if (!is(all, atom)) {
      flat.add(0, atom);
    }
    if (flat.size() <= 1) {
      return flat.isEmpty() ? (all ? Formula.TRUE : Formula.FALSE) : flat.get(0);
    }
    return all ? new Formula.And(List.copyOf(flat)) : new Formula.Or(List.copyOf(flat));
  }

  private static List<Formula> members(boolean all, Formula formula) {
    if (all && formula instanceof Formula.And and) {
      return and.parts();
    }
    return !all && formula instanceof Formula.Or or ? or.parts() : List.of(formula);
  }

  private static boolean is(boolean truth, Formula formula) {
    return formula instanceof Formula.Atom atom
        && (truth ? Exprs.isTrue(atom.condition()) : Exprs.isFalse(atom.condition()));
  }

  private static Quantifier dual(Quantifier quantifier) {
    return quantifier == Quantifier.A ? Quantifier.E : Quantifier.A;
  }
}
