package dev.synth.processor.report;

import static dev.synth.processor.report.Fragments.count;
import static dev.synth.processor.report.Fragments.note;
import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.AddedState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The report as one HTML file, with no script and nothing to fetch. */
public final class Page {
  /** A second defence, should users' text ever get out of {@link Html}'s escaping. */
  private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

  private static final int MOST_ADDED = 24;
  private static final int MOST_MESSAGE_CHARACTERS = 5_000;

  private final Listing listing;
  private final List<Problem> problems;
  private final Html navigation = tag("nav");
  private final Html main = tag("main");

  private Page(Listing listing, List<Problem> problems) {
    this.listing = listing;
    this.problems = problems;
  }

  /** For a class that was synthesized, perhaps with warnings. */
  public static String proved(Listing listing, Report report, List<Problem> warnings) {
    Page page = new Page(listing, warnings);
    List<Passage> passages = new Passages(report.owner(), report.regions()).all();
    LockTable locks = new LockTable(report.locks(), report.owner().granularity());
    page.specs(report.owner());
    page.messages();
    page.section("source", "Guards", SourceView.of(listing, passages, warnings));
    page.section("model", "Model", Pictures.model(report.regions(), passages), added(report));
    if (!passages.isEmpty()) {
      Html wakeUps = Pictures.wakeUps(passages).orElse(tag("div"));
      page.section("locks", "Locks and wake-ups", locks.legend(), locks.table(passages), wakeUps);
    }
    page.faults(passages);
    return page.document(tag("span", "badge good").text("Proved"), facts(report, passages, locks));
  }

  /**
   * For a class with errors.
   *
   * @param owner null if it could not even be read
   */
  public static String refused(Listing listing, @Nullable UserClass owner, List<Problem> problems) {
    Page page = new Page(listing, problems);
    if (owner != null && !owner.specs().isEmpty()) {
      page.specs(owner);
    }
    problems.stream()
        .flatMap(problem -> problem.evidence().schedule().stream())
        .findFirst()
        .ifPresent(
            schedule -> page.section("schedule", "A schedule that shows why", Lanes.of(schedule)));
    page.messages();
    page.section("source", "Source", SourceView.of(listing, List.of(), problems));
    long errors = problems.stream().filter(Problem::isError).count();
    return page.document(
        tag("span", "badge bad").text("Refused"),
        List.of(count(errors, "error") + ", so nothing is guaranteed and no class can run."));
  }

  private static List<String> facts(Report report, List<Passage> passages, LockTable locks) {
    List<Routine> routines = report.regions().program().routines();
    long threads = routines.stream().mapToLong(Routine::threads).sum();
    List<String> sizes = new ArrayList<>();
    if (threads > 0) {
      sizes.add(count(threads, "thread"));
    }
    if (routines.stream().anyMatch(Routine::isOperation)) {
      sizes.add("any number of callers");
    }
    sizes.add(count(passages.stream().filter(Passage::isStep).count(), "step"));
    sizes.add(passages.stream().filter(Passage::mayWait).count() + " guarded");
    sizes.add(count(locks.count(), "lock"));
    sizes.add("Semantics." + report.owner().semantics());
    sizes.add("Observe." + report.owner().observe());
    return List.of(
        String.join(" · ", sizes),
        "Method: "
            + Fragments.clip(report.method(), 300)
            + ". The guards were then checked independently.");
  }

  private void section(String id, String title, Html... parts) {
    navigation.add(tag("a").with("href", "#" + id).text(title));
    main.add(tag("section").with("id", id).add(tag("h2").text(title)).add(parts));
  }

  private void specs(UserClass owner) {
    section("specs", "Specs", Verdicts.of(owner, problems));
  }

  private void messages() {
    List<Html> messages = new ArrayList<>();
    for (Problem problem : problems) {
      messages.add(
          tag("div", problem.isError() ? "message error" : "message warning")
              .add(Fragments.lineLink(problem.position().line()))
              .add(tag("pre").text(Fragments.clip(problem.text(), MOST_MESSAGE_CHARACTERS))));
    }
    if (!messages.isEmpty()) {
      section("problems", "Messages", messages.toArray(Html[]::new));
    }
  }

  private static Html added(Report report) {
    List<String> added = AddedState.of(report.regions()).describe(report.regions().memory());
    if (added.isEmpty()) {
      return note("The guards need no shared state beyond the class's own.");
    }
    Html list = tag("p", "note added").text("Shared state that the monitor adds: ");
    added.stream().limit(MOST_ADDED).forEach(piece -> list.add(Fragments.code(piece)).text(" "));
    return added.size() > MOST_ADDED
        ? list.text("and " + (added.size() - MOST_ADDED) + " more")
        : list;
  }

  private void faults(List<Passage> passages) {
    List<Html> rows = new ArrayList<>();
    for (Passage passage : passages) {
      List<Remark> faults = passage.remarks(Remark.Kind.FAULT);
      if (!faults.isEmpty()) {
        Html outcomes = tag("td");
        faults.forEach(fault -> outcomes.add(Fragments.remark(fault, passages)));
        rows.add(tag("tr").add(Fragments.heading(passage), outcomes));
      }
    }
    if (!rows.isEmpty()) {
      section(
          "faults",
          "Exceptions and interrupts",
          note("Once the monitor breaks, waiting and later steps throw BrokenMonitorException."),
          Fragments.table("steps", List.of("Where", "What the monitor does"), rows));
    }
  }

  private String document(Html verdict, List<String> facts) {
    Html head =
        tag("head")
            .add(tag("meta").with("charset", "utf-8"))
            .add(tag("meta").with("http-equiv", "Content-Security-Policy").with("content", POLICY))
            .add(
                tag("meta")
                    .with("name", "viewport")
                    .with("content", "width=device-width, initial-scale=1"))
            .add(tag("title").text(listing.name() + " · Synth report"))
            .add(Html.style(styleSheet()));
    int dot = listing.name().lastIndexOf('.');
    String packageName = dot < 0 ? "" : " · " + listing.name().substring(0, dot);
    Html header =
        tag("header")
            .add(tag("p", "origin").text("Synth report · " + listing.file() + packageName))
            .add(tag("h1").text(listing.name().substring(dot + 1) + " ").add(verdict));
    facts.forEach(fact -> header.add(note(fact)));
    Html body = tag("body").add(header.add(navigation), main);
    return "<!DOCTYPE html>\n" + tag("html").with("lang", "en").add(head, body) + "\n";
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
