package dev.synth.processor.induction.bdd;

import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Looks things up by the cells that they touch, in the order in which they were added. */
public final class ByCell<T> {
  private final List<T> all = new ArrayList<>();
  private final Map<Expr, List<Integer>> byCell = new HashMap<>();

  public void add(T item, Set<Expr> cells) {
    cells.forEach(cell -> byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(all.size()));
    all.add(item);
  }

  public List<T> of(Collection<Expr> cells) {
    BitSet found = new BitSet();
    cells.forEach(cell -> byCell.getOrDefault(cell, List.of()).forEach(found::set));
    return found.stream().mapToObj(all::get).toList();
  }
}
