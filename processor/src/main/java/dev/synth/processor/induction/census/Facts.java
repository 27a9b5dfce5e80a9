package dev.synth.processor.induction.census;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Theory.Fact;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Picks the facts that bear on a question, which keeps it the size of a neighbourhood. Leaving a
 * fact out is always sound. A fact on {@link Cells#MANY many} cells, or a cell in many facts, would
 * tie all questions into one.
 */
final class Facts {
  /** Beyond those on the cells in question, how many facts that relate cells are brought in. */
  private static final int MOST_REMOTE = 16;

  private record Glimpse(int fact, Set<Expr> cells) {}

  private final List<Fact> all;
  private final Solver solver;

  /** How many of the first facts are the census's axioms, which no question can do without. */
  private final int axioms;

  private final Predicate<Expr> isHeavy;
  private final Map<Expr, List<Integer>> byCell = new HashMap<>();
  private final Map<Expr, Fact> domains;
  private final Map<Glimpse, Fact> glimpses = new HashMap<>();
  private final Map<Set<Expr>, Integer> contexts = new HashMap<>();
  private final Map<Set<Expr>, Integer> nearContexts = new HashMap<>();

  Facts(Solver solver, Predicate<Expr> isHeavy, List<Fact> axioms) {
    this(solver, isHeavy, axioms.size(), axioms, new HashMap<>());
  }

  private Facts(
      Solver solver, Predicate<Expr> isHeavy, int axioms, List<Fact> all, Map<Expr, Fact> domains) {
    this.solver = solver;
    this.isHeavy = isHeavy;
    this.axioms = axioms;
    this.all = all;
    this.domains = domains;
    for (int index = 0; index < all.size(); index++) {
      for (Expr cell : all.get(index).cells()) {
        byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(index);
      }
    }
  }

  /**
   * These and more. A cell that every thread has a fact about leads to none of those: a question
   * about one of the threads finds its fact through the thread's own cells.
   */
  Facts and(List<Fact> more, Predicate<Expr> isOfOneThread) {
    Facts facts =
        new Facts(
            solver, isHeavy, axioms, Stream.concat(all.stream(), more.stream()).toList(), domains);
    for (List<Integer> indices : facts.byCell.values()) {
      if (indices.size() > Cells.MANY) {
        indices.removeIf(
            index -> {
              Set<Expr> cells = facts.all.get(index).cells();
              return cells.size() > 1
                  && cells.size() <= Cells.MANY
                  && cells.stream().anyMatch(isOfOneThread);
            });
      }
    }
    return facts;
  }

  boolean mention(Expr cell) {
    return byCell.containsKey(cell);
  }

  /** The facts that bear on some cells, and the domains of all that they mention. */
  int context(Set<Expr> cells) {
    return context(cells, MOST_REMOTE, contexts);
  }

  /** Just the facts on the cells themselves, which settle most questions at less cost. */
  int nearContext(Set<Expr> cells) {
    return context(cells, 0, nearContexts);
  }

  private int context(Set<Expr> cells, int remote, Map<Set<Expr>, Integer> cache) {
    Integer known = cache.get(cells);
    if (known == null) {
      List<Fact> chosen = choose(cells, remote);
      chosen.sort(Comparator.comparingInt(fact -> -fact.depth()));
      known = chosen.stream().map(Fact::states).reduce(Diagrams.TRUE, solver.logic::and);
      cache.put(new HashSet<>(cells), known);
    }
    return known;
  }

  private List<Fact> choose(Set<Expr> cells, int remote) {
    Set<Expr> reached = new LinkedHashSet<>(cells);
    Set<Integer> seen = new HashSet<>();
    List<Fact> chosen = new ArrayList<>();
    List<Integer> wide = new ArrayList<>();
    for (Expr cell : cells) {
      for (int index : on(cell)) {
        if (seen.add(index)) {
          if (isNarrowOrAmong(all.get(index), cells)) {
            chosen.add(all.get(index));
          } else {
            wide.add(index);
          }
        }
      }
    }
    int most = chosen.size() + remote;
    for (int next = 0; next < chosen.size(); next++) {
      for (Expr cell : chosen.get(next).cells()) {
        for (int index : reached.add(cell) ? on(cell) : List.<Integer>of()) {
          int width = all.get(index).cells().size();
          if (width > Cells.MANY && seen.add(index)) {
            wide.add(index);
          } else if ((width == 1
                  || index < axioms
                  || (chosen.size() < most && !bringsHeavy(index, reached)))
              && seen.add(index)) {
            chosen.add(all.get(index));
          }
        }
      }
    }
    wide.stream().filter(index -> remote > 0).forEach(index -> chosen.add(glimpse(index, reached)));
    reached.forEach(cell -> chosen.add(domains.computeIfAbsent(cell, this::domain)));
    return chosen;
  }

  /**
   * Whether a fact would add a link to a chain of wide numbers, each of which doubles a diagram.
   */
  private boolean bringsHeavy(int index, Set<Expr> reached) {
    return all.get(index).cells().stream()
        .anyMatch(cell -> isHeavy.test(cell) && !reached.contains(cell));
  }

  private List<Integer> on(Expr cell) {
    return byCell.getOrDefault(cell, List.of());
  }

  private static boolean isNarrowOrAmong(Fact fact, Set<Expr> cells) {
    int width = fact.cells().size();
    return width <= Cells.MANY
        || 3 * cells.stream().filter(fact.cells()::contains).count() >= width;
  }

  /** What a wide fact says of a few of its cells. */
  private Fact glimpse(int index, Set<Expr> reached) {
    Fact whole = all.get(index);
    Set<Expr> kept = reached.stream().filter(whole.cells()::contains).collect(Collectors.toSet());
    return glimpses.computeIfAbsent(
        new Glimpse(index, kept),
        key -> fact(solver.forSome(whole.states(), cell -> !kept.contains(cell)), kept));
  }

  private Fact domain(Expr cell) {
    return fact(solver.inDomain(List.of(cell)), Set.of(cell));
  }

  private Fact fact(int states, Set<Expr> cells) {
    return new Fact(Exprs.TRUE, states, cells, solver.depth(states));
  }
}
