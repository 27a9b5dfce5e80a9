package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Type;
import java.util.List;
import java.util.stream.Collectors;

/** Prints small formulas with every bracket, for tests to compare. */
final class Show {
  private Show() {}

  static String formula(Formula formula) {
    if (formula instanceof Formula.And and) {
      return join("and", and.parts());
    }
    if (formula instanceof Formula.Or or) {
      return join("or", or.parts());
    }
    if (formula instanceof Formula.Next next) {
      String movers =
          next.movers().method() == null
              ? ""
              : "{" + next.movers().method() + " " + next.movers().thread() + "}";
      return next.quantifier() + "X" + movers + " " + formula(next.body());
    }
    if (formula instanceof Formula.Until until) {
      String hold = formula(until.hold());
      String goal = formula(until.goal());
      if (until.weak() ? goal.equals("false") : hold.equals("true")) {
        return until.quantifier() + (until.weak() ? "G " + hold : "F " + goal);
      }
      return until.quantifier() + "[" + hold + (until.weak() ? " W " : " U ") + goal + "]";
    }
    return term(((Formula.Atom) formula).condition());
  }

  private static String join(String name, List<Formula> parts) {
    return parts.stream().map(Show::formula).collect(Collectors.joining(", ", name + "(", ")"));
  }

  static String term(Expr term) {
    if (term instanceof Expr.Constant constant) {
      return constant.type() == Type.BOOLEAN
          ? String.valueOf(constant.value() != 0)
          : String.valueOf(constant.value());
    }
    if (term instanceof Expr.Binary binary) {
      return "("
          + term(binary.left())
          + " "
          + binary.operator().symbol()
          + " "
          + term(binary.right())
          + ")";
    }
    if (term instanceof Expr.Conditional choice) {
      return "("
          + term(choice.condition())
          + " ? "
          + term(choice.then())
          + " : "
          + term(choice.otherwise())
          + ")";
    }
    if (term instanceof Expr.Not not) {
      return "!" + term(not.operand());
    }
    if (term instanceof Expr.Cast cast) {
      return cast.type() + "(" + term(cast.operand()) + ")";
    }
    return leaf(term);
  }

  private static String leaf(Expr term) {
    if (term instanceof Expr.Element element) {
      return element.array() + "[" + term(element.index()) + "]";
    }
    if (term instanceof Expr.LocalOf local) {
      return local.local().method() + "[" + term(local.thread()) + "]." + local.local();
    }
    if (term instanceof Expr.Count count) {
      return "#" + region(count.region());
    }
    if (term instanceof Expr.At at) {
      return region(at.region()) + "[" + term(at.thread()) + "]";
    }
    return term instanceof Expr.Self self
        ? self.name() + "/" + self.threads()
        : ((Expr.Read) term).variable().name();
  }

  private static String region(Region region) {
    if (region instanceof Region.Inside inside) {
      return inside.method() + (inside.label() == null ? "" : "@" + inside.label());
    }
    if (region instanceof Region.Waiting waiting) {
      return waiting.method() + "?" + (waiting.label() == null ? "" : waiting.label());
    }
    return region.method() + "$";
  }
}
