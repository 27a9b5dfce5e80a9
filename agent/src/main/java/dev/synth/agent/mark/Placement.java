package dev.synth.agent.mark;

import dev.synth.agent.code.Edge;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the marks of one method go. Marks at the same place run in the order they were added.
 *
 * @param entry those that run once, as the method is called
 * @param before those that run just before an instruction, however it is reached
 * @param along those that run as control takes an edge
 */
public record Placement(
    List<Insertion> entry, Map<Integer, List<Insertion>> before, Map<Edge, List<Insertion>> along) {

  /** Starts with no marks. */
  public Placement() {
    this(new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  public void atEntry(Insertion insertion) {
    entry.add(insertion);
  }

  public void addBefore(int instruction, Insertion insertion) {
    before.computeIfAbsent(instruction, key -> new ArrayList<>()).add(insertion);
  }

  public void addAlong(Edge edge, Insertion insertion) {
    along.computeIfAbsent(edge, key -> new ArrayList<>()).add(insertion);
  }

  /** Adds the marks of another placement after these. */
  public void addAll(Placement other) {
    entry.addAll(other.entry);
    other.before.forEach((index, marks) -> marks.forEach(mark -> addBefore(index, mark)));
    other.along.forEach((edge, marks) -> marks.forEach(mark -> addAlong(edge, mark)));
  }

  List<Insertion> all() {
    List<Insertion> all = new ArrayList<>(entry);
    before.values().forEach(all::addAll);
    along.values().forEach(all::addAll);
    return all;
  }
}
