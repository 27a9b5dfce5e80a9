package dev.synth.processor.induction.bdd;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A <em>cell</em> is a term that holds one free value: a variable's read, an array's element at a
 * constant index, or a guess.
 */
public final class Cells {
  /**
   * A question about more cells, or facts, than this is about a whole ring and not a neighbourhood.
   */
  public static final int MANY = 24;

  private Cells() {}

  /** The cells that some terms may read. */
  public static Set<Expr> of(Collection<Expr> terms) {
    Set<Expr> cells = new LinkedHashSet<>();
    Subterms.of(terms).forEach(part -> cells.addAll(at(part)));
    return cells;
  }

  /** Whether a term reads an array at an index that is no constant. */
  public static boolean isIndexed(Expr term) {
    return Subterms.of(term).stream().anyMatch(part -> at(part).size() > 1);
  }

  public static boolean readsAnElement(Expr term) {
    return Subterms.of(term).stream().anyMatch(Expr.Element.class::isInstance);
  }

  /** The cells that this very node may read. */
  public static List<Expr> at(Expr node) {
    if (node instanceof Expr.Element element && element.index() instanceof Expr.Constant index) {
      boolean inBounds = index.value() >= 0 && index.value() < element.array().length();
      return inBounds
          ? List.of(new Expr.Element(element.array(), Exprs.integer((int) index.value())))
          : List.of();
    } else if (node instanceof Expr.Element element) {
      return Exprs.cells(element.array());
    }
    return node instanceof Expr.Read || node instanceof Expr.Guess ? List.of(node) : List.of();
  }

  /** A term with some cells replaced by their values. */
  public static Expr filled(Expr term, Map<Expr, Expr> values) {
    return Subterms.rewrite(
        term, part -> at(part).size() == 1 ? values.getOrDefault(at(part).get(0), part) : part);
  }

  static Domain domain(Expr cell) {
    return cell instanceof Expr.Guess guess
        ? guess.domain()
        : Objects.requireNonNull(Subterms.variableOf(cell)).domain();
  }

  /** The domains that conditions of the form {@code cell <= 15} leave to their cells. */
  public static Map<Expr, Domain> boundedBy(List<Expr> conditions) {
    Map<Expr, Domain> domains = new HashMap<>();
    for (Expr condition : conditions) {
      if (condition instanceof Expr.Binary comparison) {
        bound(domains, comparison.left(), comparison.operator(), comparison.right());
        bound(domains, comparison.right(), comparison.operator().mirrored(), comparison.left());
      }
    }
    domains.values().removeIf(domain -> domain.min() > domain.max());
    return domains;
  }

  private static void bound(Map<Expr, Domain> domains, Expr term, Operator operator, Expr limit) {
    boolean isCell =
        term instanceof Expr.Read
            || (term instanceof Expr.Element element && element.index() instanceof Expr.Constant);
    if (isCell && limit instanceof Expr.Constant constant) {
      for (Expr cell : at(term)) {
        // A strict bound is kept as if it were not, which costs at most a bit.
        Domain known = domains.getOrDefault(cell, domain(cell));
        boolean above = operator == Operator.AT_LEAST || operator == Operator.GREATER;
        boolean below = operator == Operator.AT_MOST || operator == Operator.LESS;
        domains.put(
            cell,
            new Domain(
                above ? Math.max(known.min(), constant.value()) : known.min(),
                below ? Math.min(known.max(), constant.value()) : known.max()));
      }
    }
  }

  /** Whether it belongs to one caller or one move, and not to the state. */
  public static boolean isPrivate(Expr cell) {
    Variable variable = Subterms.variableOf(cell);
    return variable == null || !variable.isShared();
  }
}
