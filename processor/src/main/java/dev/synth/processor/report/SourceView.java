package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.model.program.Instruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The class's source, with what the monitor does between its lines. */
final class SourceView {
  private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n?|\\n");
  private static final int TAB_COLUMNS = 4;
  private static final int MOST_INDENT = 24;

  private final Listing listing;
  private final int firstLine;
  private final List<String> lines;
  private final Map<Integer, List<Html>> above = new HashMap<>();
  private final Map<Integer, List<Html>> below = new HashMap<>();

  private SourceView(Listing listing) {
    this.listing = listing;
    firstLine = lineAt(listing.start());
    lines =
        List.of(LINE_BREAK.split(listing.content(), -1))
            .subList(firstLine - 1, lineAt(listing.end()));
  }

  static Html of(Listing listing, List<Passage> passages, List<Problem> problems) {
    SourceView view = new SourceView(listing);
    passages.forEach(passage -> view.place(passage, passages));
    problems.forEach(view::place);
    return view.draw();
  }

  private int lineAt(int offset) {
    return 1 + (int) LINE_BREAK.matcher(listing.content()).region(0, offset).results().count();
  }

  private void place(Passage passage, List<Passage> all) {
    List<Remark> shown =
        passage.remarks().stream().filter(remark -> remark.kind() != Remark.Kind.FAULT).toList();
    if (shown.isEmpty() && !passage.isStep()) {
      return;
    }
    Instruction.Source source = passage.source();
    int line = passage.endsMethod() ? lastLineOf(passage) : source.position().line();
    Html callout = callout(passage.mayWait() ? "waits" : "free", line);
    callout.add(tag("b").text(source.text()));
    if (shown.isEmpty()) {
      callout.add(tag("span", "remark").text("never waits"));
    }
    shown.forEach(remark -> callout.add(Fragments.remark(remark, all)));
    add(passage.endsMethod() || passage.leavesPlace() ? below : above, line, callout);
  }

  private int lastLineOf(Passage passage) {
    int head = passage.source().position().offset();
    return lineAt(
        listing.methodEnds().stream().filter(end -> end >= head).findFirst().orElse(head));
  }

  private void place(Problem problem) {
    int line = problem.position().line();
    String headline = problem.message().lines().findFirst().orElse("").replaceFirst(":$", "");
    add(
        below,
        line,
        callout(problem.isError() ? "error" : "warning", line)
            .add(tag("a").with("href", "#problems").text(problem.tag().toString()))
            .add(tag("span", "remark").text(Fragments.clip(headline, 300))));
  }

  /** Indented as far as the line that it is about. */
  private Html callout(String style, int line) {
    String text = lines.get(shown(line) - firstLine);
    String margin = text.substring(0, text.length() - text.stripLeading().length());
    int indent = Math.min(MOST_INDENT, margin.replace("\t", " ".repeat(TAB_COLUMNS)).length());
    return tag("div", "callout " + style).with("style", "--indent:" + indent);
  }

  private void add(Map<Integer, List<Html>> side, int line, Html callout) {
    side.computeIfAbsent(shown(line), unused -> new ArrayList<>()).add(callout);
  }

  /** A problem can lie outside the class, in another of its file. */
  private int shown(int line) {
    return Math.max(firstLine, Math.min(line, firstLine + lines.size() - 1));
  }

  private Html draw() {
    Html view = tag("div", "source");
    int number = firstLine;
    for (Html code : Highlighter.lines(String.join("\n", lines))) {
      view.addAll(above.getOrDefault(number, List.of()));
      view.add(
          tag("div", "line").with("id", Fragments.lineId(number)).with("data-n", number).add(code));
      view.addAll(below.getOrDefault(number, List.of()));
      number++;
    }
    return view;
  }
}
