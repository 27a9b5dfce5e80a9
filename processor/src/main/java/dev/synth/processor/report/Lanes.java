package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.diagnostic.Schedule.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A failing schedule, with a lane for each thread that is in it and time running downwards. */
final class Lanes {
  private final Schedule schedule;
  private final List<String> threads;
  private final boolean hasState;
  private final List<Html> rows = new ArrayList<>();

  private Lanes(Schedule schedule) {
    this.schedule = schedule;
    threads =
        Stream.concat(schedule.turns().stream(), schedule.stuck().stream())
            .map(Turn::thread)
            .distinct()
            .toList();
    hasState = !schedule.start().isEmpty();
  }

  static Html of(Schedule schedule) {
    Html figure = tag("figure", "schedule");
    if (!schedule.turns().isEmpty() || !schedule.stuck().isEmpty()) {
      figure.add(new Lanes(schedule).table());
    }
    return figure.add(tag("figcaption", "ending").text(Fragments.clip(schedule.ending(), 1_000)));
  }

  private Html table() {
    if (hasState) {
      row("start", thread -> List.of(), schedule.start());
    }
    List<Turn> turns = schedule.turns();
    int number = 0;
    for (int index = 0; index < turns.size(); index++) {
      if (schedule.isCutBefore(index)) {
        row(schedule.omitted() + " more", thread -> List.of(), "");
        number += schedule.omitted();
      }
      Turn turn = turns.get(index);
      row(String.valueOf(++number), thread -> cards(List.of(turn), thread, "turn"), turn.state());
    }
    if (!schedule.stuck().isEmpty()) {
      row("end", thread -> cards(schedule.stuck(), thread, "turn stuck"), "");
    }
    List<String> headings = new ArrayList<>(List.of("Move"));
    headings.addAll(threads);
    if (hasState) {
      headings.add("Shared fields");
    }
    return Fragments.table("lanes", headings, rows);
  }

  private void row(String time, Function<String, List<Html>> cards, String state) {
    Html row = tag("tr").add(tag("th").with("scope", "row").text(time));
    threads.forEach(thread -> row.add(tag("td", "lane").addAll(cards.apply(thread))));
    if (hasState) {
      row.add(tag("td", "state").add(Fragments.code(state)));
    }
    rows.add(row);
  }

  private static List<Html> cards(List<Turn> turns, String thread, String style) {
    return turns.stream()
        .filter(turn -> turn.thread().equals(thread))
        .map(
            turn ->
                tag("div", style)
                    .add(Fragments.code(turn.action()))
                    .add(
                        tag("small")
                            .add(Fragments.lineLink(turn.line()))
                            .text(" · " + turn.reason())))
        .toList();
  }
}
