package dev.synth.processor.induction.bdd;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Orders the bits of the cells. Each has three levels: now, in between, and next. */
final class Layout {
  static final int COPIES = 3;

  /** The first levels stand for comparisons that are not linear. */
  static final int UNKNOWNS = 512;

  /** Cells this narrow gain nothing from being interleaved. */
  static final int NARROW = 4;

  private final Map<Expr, Domain> narrowed;
  private final Map<Expr, Expr> leaders = new LinkedHashMap<>();
  private final Map<Expr, int[]> levels = new HashMap<>();
  private final List<Expr> owners = new ArrayList<>();

  /**
   * @param terms mention every cell, those that belong together near each other
   */
  Layout(List<Expr> terms, Map<Expr, Domain> narrowed) {
    this.narrowed = narrowed;
    IdentityHashMap<Expr, Expr> sources = new IdentityHashMap<>();
    Set<Expr> indices = new HashSet<>();
    Set<Expr> totals = new HashSet<>();
    for (Expr part : Subterms.of(terms)) {
      List<Expr> linked = new ArrayList<>(Cells.at(part));
      linked.forEach(cell -> leaders.putIfAbsent(cell, cell));
      linked.removeIf(cell -> bits(cell) <= NARROW);
      if (part instanceof Expr.Binary comparison
          && comparison.operator().isComparison()
          && comparison.right() instanceof Expr.Binary
          && Cells.of(List.of(comparison.right())).size() > Cells.MANY) {
        totals.addAll(Cells.of(List.of(comparison.left())));
      }
      if (part instanceof Expr.Element element) {
        indices.addAll(Cells.of(List.of(element.index())));
      } else if (part instanceof Expr.Binary shift && shift.operator().isShift()) {
        indices.addAll(Cells.of(List.of(shift.right())));
        Stream.ofNullable(sources.get(shift.left())).forEach(linked::add);
      } else {
        Subterms.children(part).stream()
            .map(sources::get)
            .filter(Objects::nonNull)
            .forEach(linked::add);
      }
      // Except in an account, where wide numbers would have to remember each of its values.
      if (part instanceof Expr.Cast cast && cast.type() == Type.LONG) {
        Cells.at(cast.operand()).stream().filter(cell -> bits(cell) > 1).forEach(linked::add);
      }
      linked.forEach(cell -> leaders.put(leader(cell), leader(linked.get(0))));
      if (!linked.isEmpty() && part.type() != Type.BOOLEAN) {
        sources.put(part, linked.get(0));
      }
    }
    Map<Expr, List<Expr>> groups = new LinkedHashMap<>();
    for (Expr cell : List.copyOf(leaders.keySet())) {
      groups.computeIfAbsent(leader(cell), key -> new ArrayList<>()).add(cell);
    }
    // An index chooses among other cells, and a distance among bits, so they go above those.
    groups.values().stream()
        // A total goes below what it adds up, or else each of its values needs a count of its own.
        .sorted(Comparator.comparing(group -> !Collections.disjoint(group, totals)))
        .sorted(Comparator.comparing(group -> Collections.disjoint(group, indices)))
        .forEach(this::interleave);
  }

  Domain domain(Expr cell) {
    return narrowed.getOrDefault(cell, Cells.domain(cell));
  }

  /** How many bits a cell's values take. They are signed if any is negative. */
  private int bits(Expr cell) {
    Domain domain = domain(cell);
    long largest = Math.max(domain.max(), ~domain.min());
    int size = Long.SIZE - Long.numberOfLeadingZeros(Math.max(largest, 0));
    return Math.max(1, domain.min() < 0 ? size + 1 : size);
  }

  private Expr leader(Expr cell) {
    Expr current = cell;
    for (Expr next = leaders.get(current);
        next != null && !next.equals(current);
        next = leaders.get(current)) {
      current = next;
    }
    leaders.put(cell, current);
    return current;
  }

  private void interleave(List<Expr> group) {
    group.forEach(cell -> levels.put(cell, new int[bits(cell)]));
    for (int bit = group.stream().mapToInt(this::bits).max().orElse(0) - 1; bit >= 0; bit--) {
      for (Expr cell : group) {
        if (bit < levels(cell).length) {
          levels(cell)[bit] = size();
          owners.add(cell);
        }
      }
    }
  }

  int size() {
    return UNKNOWNS + COPIES * owners.size();
  }

  /** The levels of a cell's present value, the lowest bit first. */
  int[] levels(Expr cell) {
    return Objects.requireNonNull(levels.get(cell), () -> "no bits for " + Notation.show(cell));
  }

  BitSet levels(Collection<Expr> cells, int copy) {
    BitSet all = new BitSet();
    cells.forEach(cell -> Arrays.stream(levels(cell)).forEach(level -> all.set(level + copy)));
    return all;
  }

  Expr owner(int level) {
    return owners.get((level - UNKNOWNS) / COPIES);
  }
}
