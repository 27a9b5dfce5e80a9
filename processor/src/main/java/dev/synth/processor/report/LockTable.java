package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.Granularity;
import dev.synth.processor.write.codegen.Locks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Each step's locks, at the class's own granularity, and the steps that it wakes. */
final class LockTable {
  private static final int COLOURS = 4;

  private final Locks locks;
  private final Granularity granularity;

  /** For each lock that some step takes, the cells that it protects. */
  private final List<Set<String>> held;

  LockTable(Locks locks, Granularity granularity) {
    this.locks = locks;
    this.granularity = granularity;
    Set<String> cells = new TreeSet<>();
    locks.steps().values().forEach(cells::addAll);
    List<Set<String>> groups =
        switch (granularity) {
          case COARSE -> List.of(cells);
          case FINE -> cells.stream().map(Set::of).toList();
          case AUTO -> locks.merged();
        };
    held =
        groups.stream()
            .<Set<String>>map(
                group -> new TreeSet<>(group.stream().filter(cells::contains).toList()))
            .filter(group -> !group.isEmpty())
            .sorted(Comparator.comparing(Collections::min))
            .toList();
  }

  int count() {
    return held.size();
  }

  Html legend() {
    Html list = tag("ul", "locks");
    for (int lock = 0; lock < held.size(); lock++) {
      Html item = tag("li").add(chip(lock)).text(" protects ");
      String separator = "";
      for (String cell : held.get(lock)) {
        item.text(separator);
        item.add(
            cell.equals(locks.objects())
                ? tag("span").text("all that is not @Shared")
                : Fragments.code(cell));
        separator = ", ";
      }
      list.add(item);
    }
    String scheme =
        switch (granularity) {
          case COARSE -> "one lock protects everything.";
          case FINE -> "each variable has a lock, and a step takes its locks in this order.";
          case AUTO ->
              "state that is used together shares a lock. A step that changes nothing may pass without it.";
        };
    return tag("div").add(Fragments.note("At Granularity." + granularity + ", " + scheme), list);
  }

  Html table(List<Passage> passages) {
    List<Html> rows = new ArrayList<>();
    for (Passage passage : passages) {
      List<Remark> wakes = passage.remarks(Remark.Kind.WAKE);
      if (passage.isStep() || !wakes.isEmpty()) {
        Html woken = tag("td");
        wakes.forEach(wake -> woken.add(Fragments.remark(wake, passages)));
        rows.add(
            tag("tr")
                .add(
                    Fragments.heading(passage),
                    taken(passage),
                    wakes.isEmpty() ? woken.text("nobody") : woken));
      }
    }
    return Fragments.table("steps", List.of("Step", "Takes", "Wakes"), rows);
  }

  private Html taken(Passage passage) {
    Set<String> cells = locks.steps().getOrDefault(passage.location(), Set.of());
    Html taken = tag("td");
    for (int lock = 0; lock < held.size(); lock++) {
      if (!Collections.disjoint(held.get(lock), cells)) {
        taken.add(chip(lock)).text(" ");
      }
    }
    if (cells.isEmpty() && passage.isStep()) {
      taken.text(passage.remarks(Remark.Kind.WAKE).isEmpty() ? "no lock" : "a lock only to wake");
    }
    return taken;
  }

  private static Html chip(int lock) {
    return tag("span", "lock colour" + lock % COLOURS).text("lock " + (lock + 1));
  }
}
