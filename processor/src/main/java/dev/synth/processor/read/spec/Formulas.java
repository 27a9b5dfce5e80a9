package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Formula.Quantifier;
import dev.synth.processor.read.spec.Scope.Level;
import dev.synth.processor.read.spec.Syntax.Form;
import java.util.ArrayList;
import java.util.List;

/** Resolves the temporal part of a spec. */
final class Formulas {
  private final Terms terms;
  private final Limits limits;
  private final Premises premises;
  private final Brackets brackets;

  Formulas(Terms terms, Limits limits, Premises premises, Brackets brackets) {
    this.terms = terms;
    this.limits = limits;
    this.premises = premises;
    this.brackets = brackets;
  }

  Claim claim(Syntax node, Scope scope) {
    // Going into an outermost forall lets the advice on a missing AG put it after the colon.
    boolean opensSpec = node.is(Form.FORALL) && scope.level() == Level.OUTERMOST;
    if (!node.temporal() && !opensSpec) {
      return Claim.of(condition(node, scope));
    }
    limits.spend(Limits.COMPOUND, node);
    return switch (node.form()) {
      case GROUP -> claim(node.first(), scope);
      case NOT -> claim(node.first(), scope.negated()).not();
      case AND, OR -> chain(node.is(Form.AND), node, scope);
      case BINARY -> bitwise(node, scope);
      case IMPLIES -> implication(node, scope);
      case IFF -> {
        limits.spend(2L * Limits.COMPOUND, node);
        yield Claim.iff(claim(node.first(), scope.mixed()), claim(node.last(), scope.mixed()));
      }
      case FORALL, EXISTS -> quantified(node, scope);
      case PREFIX -> prefix(node, scope.within(Level.TEMPORAL));
      case UNTIL, WEAK_UNTIL -> until(node, scope.within(Level.TEMPORAL));
      case INITIALLY -> initially(node, scope);
      default -> throw Terms.notAValue(node);
    };
  }

  private Value condition(Syntax node, Scope scope) {
    limits.spend(1, node);
    Value condition = terms.condition(node, scope.within(Level.TOP));
    if (scope.isTop() && !condition.isConstant()) {
      throw brackets.initialOnly(node);
    }
    return condition;
  }

  private Claim bitwise(Syntax node, Scope scope) {
    if (!node.token().is("&") && !node.token().is("|")) {
      throw Terms.notAValue(node);
    }
    return chain(node.token().is("&"), node, scope);
  }

  private Claim chain(boolean all, Syntax node, Scope scope) {
    Scope inner = all ? scope : scope.within(Level.TOP);
    List<Claim> live = new ArrayList<>();
    for (Syntax part : node.parts()) {
      Claim claim = claim(part, inner);
      if (!inner.dead()) {
        live.add(claim);
      }
      inner = inner.deadIf(claim.ends(all));
    }
    return Claim.join(all, live);
  }

  private Claim implication(Syntax node, Scope scope) {
    Claim premise;
    if (node.first().temporal()) {
      premise = claim(node.first(), scope.negated());
    } else {
      Value condition = condition(node.first(), scope.negated());
      premises.add(node, condition, scope);
      premise = Claim.of(condition);
    }
    boolean skipped = premise.ends(true);
    Claim conclusion = claim(node.last(), scope.within(Level.TOP).deadIf(skipped));
    if (scope.isTop()) {
      brackets.checkImplication(node);
    }
    return skipped ? premise.not() : Claim.join(false, List.of(premise.not(), conclusion));
  }

  private Claim quantified(Syntax node, Scope scope) {
    return Claim.join(node.is(Form.FORALL), terms.ranges().expand(node, scope, this::claim));
  }

  private Claim prefix(Syntax node, Scope scope) {
    Formula.Movers movers =
        node.parts().size() == 1 ? Formula.Movers.ALL : terms.places().movers(node.first(), scope);
    Claim body = claim(node.last(), scope);
    return switch (node.text().charAt(1)) {
      case 'G' -> Claim.until(quantifier(node), true, body, Claim.FALSE);
      case 'F' -> Claim.until(quantifier(node), false, Claim.TRUE, body);
      default -> Claim.next(quantifier(node), movers, body);
    };
  }

  private Claim until(Syntax node, Scope scope) {
    Claim hold = claim(node.first(), scope);
    return Claim.until(quantifier(node), node.is(Form.WEAK_UNTIL), hold, claim(node.last(), scope));
  }

  private Claim initially(Syntax node, Scope scope) {
    if (scope.level() == Level.TEMPORAL) {
      throw node.error(
          "initially(...) cannot stand under a temporal operator; move it out, as in"
              + " initially(p) -> AG q");
    }
    return claim(node.first(), scope.within(Level.INITIAL));
  }

  private static Quantifier quantifier(Syntax node) {
    return node.text().startsWith("A") ? Quantifier.A : Quantifier.E;
  }
}
