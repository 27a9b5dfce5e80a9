package dev.synth.processor.model.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Walks and rewrites terms. Inlined helpers share subterms heavily, so every walk here goes by
 * identity; {@code equals} on a term is safe only if it {@link #isSmall is small}.
 */
public final class Subterms {
  private static final int SMALL = 60;

  private Subterms() {}

  public static List<Expr> children(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (expr instanceof Expr.Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    } else if (expr instanceof Expr.Not not) {
      return List.of(not.operand());
    } else if (expr instanceof Expr.Cast cast) {
      return List.of(cast.operand());
    } else if (expr instanceof Expr.Element element) {
      return List.of(element.index());
    } else if (expr instanceof Expr.LocalOf local) {
      return List.of(local.thread());
    } else if (expr instanceof Expr.At at) {
      return List.of(at.thread());
    } else if (expr instanceof Expr.Old old) {
      return List.of(old.read());
    } else if (expr instanceof Expr.Lookup lookup) {
      return List.of(lookup.index());
    }
    return List.of();
  }

  /** Every subterm once, the roots included, children before their parents. */
  public static List<Expr> of(Collection<Expr> roots) {
    List<Expr> found = new ArrayList<>();
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr root : roots) {
      collect(root, seen, found);
    }
    return found;
  }

  public static List<Expr> of(Expr root) {
    return of(List.of(root));
  }

  private static void collect(Expr expr, Set<Expr> seen, List<Expr> found) {
    if (seen.add(expr)) {
      for (Expr child : children(expr)) {
        collect(child, seen, found);
      }
      found.add(expr);
    }
  }

  /** The variables that the terms read. */
  public static Set<Variable> variables(Collection<Expr> roots) {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Expr expr : of(roots)) {
      Variable variable = variableOf(expr);
      if (variable != null) {
        variables.add(variable);
      }
    }
    return variables;
  }

  /** The variable that this very node reads, if any. */
  public static @Nullable Variable variableOf(Expr expr) {
    if (expr instanceof Expr.Read read) {
      return read.variable();
    } else if (expr instanceof Expr.Element element) {
      return element.array();
    }
    return expr instanceof Expr.LocalOf local ? local.local() : null;
  }

  /** The region that this very node asks about, if any. */
  public static @Nullable Region regionOf(Expr expr) {
    if (expr instanceof Expr.Count count) {
      return count.region();
    }
    return expr instanceof Expr.At at ? at.region() : null;
  }

  public static boolean hasGuess(Expr root) {
    return of(root).stream().anyMatch(Expr.Guess.class::isInstance);
  }

  /** Whether it is short enough, written out, for a person to read. */
  public static boolean isSmall(Expr expr) {
    return sizeUpTo(expr, SMALL) < SMALL;
  }

  /** The number of nodes when written out, or {@code most} if there are more. */
  public static int sizeUpTo(Expr expr, int most) {
    int size = 1;
    for (Expr child : children(expr)) {
      if (size >= most) {
        return most;
      }
      size += sizeUpTo(child, most - size);
    }
    return Math.min(size, most);
  }

  /** Applies a rule once to every node, children first. */
  public static Expr rewrite(Expr root, UnaryOperator<Expr> rule) {
    IdentityHashMap<Expr, Expr> rewritten = new IdentityHashMap<>();
    for (Expr expr : of(root)) {
      List<Expr> children = children(expr).stream().map(rewritten::get).toList();
      Expr rebuilt = withChildren(expr, children);
      rewritten.put(expr, isFoldedInto(rebuilt, children) ? rebuilt : rule.apply(rebuilt));
    }
    return Objects.requireNonNull(rewritten.get(root));
  }

  /** Whether folding left just a part that is rewritten already, as in {@code true && x}. */
  private static boolean isFoldedInto(Expr rebuilt, List<Expr> children) {
    for (Expr child : children) {
      if (rebuilt == child || (child instanceof Expr.Not not && rebuilt == not.operand())) {
        return true;
      }
    }
    return false;
  }

  /** The same kind of term over other children. */
  public static Expr withChildren(Expr expr, List<Expr> children) {
    if (expr instanceof Expr.Binary binary) {
      return Exprs.binary(binary.operator(), children.get(0), children.get(1));
    } else if (expr instanceof Expr.Conditional) {
      return Exprs.conditional(children.get(0), children.get(1), children.get(2));
    } else if (expr instanceof Expr.Not) {
      return Exprs.not(children.get(0));
    } else if (expr instanceof Expr.Cast cast) {
      return Exprs.cast(cast.type(), children.get(0));
    } else if (expr instanceof Expr.Element element) {
      return new Expr.Element(element.array(), children.get(0));
    } else if (expr instanceof Expr.LocalOf local) {
      return new Expr.LocalOf(local.local(), children.get(0));
    } else if (expr instanceof Expr.At at) {
      return new Expr.At(at.region(), children.get(0));
    } else if (expr instanceof Expr.Lookup lookup) {
      return children.get(0) instanceof Expr.Constant index
          ? Exprs.constant(lookup.type(), lookup.at(index.value()))
          : new Expr.Lookup(lookup.table(), children.get(0), lookup.type());
    }
    return expr instanceof Expr.Old ? new Expr.Old(children.get(0)) : expr;
  }

  /** The conditions of the atoms of some formulas, each once. */
  public static List<Expr> atoms(Collection<Formula> formulas) {
    return subformulas(formulas).stream()
        .filter(Formula.Atom.class::isInstance)
        .map(atom -> ((Formula.Atom) atom).condition())
        .toList();
  }

  /** Every subformula once, the roots first. */
  public static List<Formula> subformulas(Collection<Formula> roots) {
    List<Formula> found = new ArrayList<>();
    Set<Formula> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Formula> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Formula formula = open.remove();
      if (seen.add(formula)) {
        found.add(formula);
        open.addAll(parts(formula));
      }
    }
    return found;
  }

  /** The immediate subformulas. */
  public static List<Formula> parts(Formula formula) {
    if (formula instanceof Formula.And and) {
      return and.parts();
    } else if (formula instanceof Formula.Or or) {
      return or.parts();
    } else if (formula instanceof Formula.Next next) {
      return List.of(next.body());
    }
    return formula instanceof Formula.Until until ? List.of(until.hold(), until.goal()) : List.of();
  }
}
