package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.List;

/** The small pieces that several parts of the page show in the same way. */
final class Fragments {
  /** A guard over a thousand threads can be longer than the rest of the page. */
  private static final int MOST_CHARACTERS = 600;

  private Fragments() {}

  static Html note(String text) {
    return tag("p", "note").text(text);
  }

  static Html code(String text) {
    return tag("code").text(clip(text, MOST_CHARACTERS));
  }

  static String clip(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  static String lineId(int line) {
    return "L" + line;
  }

  static Html lineLink(int line) {
    return tag("a", "at").with("href", "#" + lineId(line)).text("line " + line);
  }

  /** A table that scrolls by itself where the window is too narrow for it. */
  static Html table(String style, List<String> headings, List<Html> rows) {
    Html head = tag("tr");
    headings.forEach(heading -> head.add(tag("th").with("scope", "col").text(heading)));
    return tag("div", "scroll")
        .add(tag("table", style).add(tag("thead").add(head), tag("tbody").addAll(rows)));
  }

  /** The head of a table's row about a passage. */
  static Html heading(Passage passage) {
    return tag("th")
        .with("scope", "row")
        .add(code(passage.title()))
        .text(" ")
        .add(tag("small").add(link(passage)));
  }

  /** A remark, with a link if it names another of the passages. */
  static Html remark(Remark remark, List<Passage> passages) {
    Html words = tag("span", remark.kind() == Remark.Kind.WAIT ? "remark guard" : "remark");
    words.text(remark.words().stripLeading());
    Location other = remark.other();
    if (other == null) {
      return remark.code().isEmpty() ? words : words.add(code(remark.code()));
    }
    return passages.stream()
        .filter(passage -> passage.location().equals(other))
        .findFirst()
        .map(passage -> words.add(link(passage)))
        .orElseGet(() -> words.add(code(remark.code())));
  }

  private static Html link(Passage passage) {
    int line = passage.source().position().line();
    return tag("a")
        .with("href", "#" + lineId(line))
        .text(passage.routine().method().name() + ", line " + line);
  }
}
