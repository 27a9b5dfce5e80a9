package dev.synth.processor.bdd;

import dev.synth.processor.logic.Domain;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Subterms;
import dev.synth.processor.logic.Variable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A <em>cell</em> is a term that holds one free value: a variable's read, an array's element at a
 * constant index, or a guess.
 */
public final class Cells {
  private Cells() {}

  /** The cells that some terms may read. */
  public static Set<Expr> of(Collection<Expr> terms) {
    Set<Expr> cells = new LinkedHashSet<>();
    Subterms.of(terms).forEach(part -> cells.addAll(at(part)));
    return cells;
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

  static Domain domain(Expr cell) {
    return cell instanceof Expr.Guess guess
        ? guess.domain()
        : Objects.requireNonNull(Subterms.variableOf(cell)).domain();
  }

  /** How many bits its values take. They are signed if any is negative. */
  static int bits(Expr cell) {
    Domain domain = domain(cell);
    long largest = Math.max(domain.max(), ~domain.min());
    int size = Long.SIZE - Long.numberOfLeadingZeros(Math.max(largest, 0));
    return Math.max(1, domain.min() < 0 ? size + 1 : size);
  }

  /** Whether it belongs to one caller or one move, and not to the state. */
  public static boolean isPrivate(Expr cell) {
    Variable variable = Subterms.variableOf(cell);
    return variable == null || !variable.isShared();
  }
}
