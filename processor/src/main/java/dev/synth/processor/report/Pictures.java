package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.report.Diagram.Line;
import dev.synth.processor.report.Diagram.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses the pictures that are small enough to read. */
final class Pictures {
  /** How many callers of each operation to try, the most telling first. */
  private static final List<Integer> CALLERS = List.of(3, 2);

  private static final int MOST_WIDTH = 1_300;
  private static final int MOST_STEPS = 14;
  private static final int MOST_SKELETONS = 8;
  private static final int MOST_IN_A_ROW = 6;

  private Pictures() {}

  /** All the threads together if they fit, and otherwise each method by itself. */
  static Html model(GuardedRegions regions, List<Passage> passages) {
    for (int callers : CALLERS) {
      Optional<Html> chart =
          Sample.of(regions, callers)
              .flatMap(
                  sample -> states(regions, sample).or(() -> states(regions, sample.goingOn())));
      if (chart.isPresent()) {
        return chart.get();
      }
    }
    List<Html> skeletons = new ArrayList<>();
    for (Routine routine : regions.program().routines()) {
      List<Passage> steps =
          passages.stream()
              .filter(each -> each.isStep() && each.location().routine().equals(routine.key()))
              .toList();
      if (!steps.isEmpty() && steps.size() <= MOST_STEPS && skeletons.size() < MOST_SKELETONS) {
        String title = "The steps of " + routine.method().name();
        skeletons.add(Drawing.of(Skeleton.of(routine, steps), title, ""));
      }
    }
    if (skeletons.isEmpty()) {
      return Fragments.note("The model is too large to draw, or has no steps.");
    }
    String which =
        skeletons.size() < regions.program().routines().size() ? "some methods" : "each method";
    return tag("div")
        .add(tag("div", "gallery").addAll(skeletons))
        .add(
            Fragments.note(
                "The states of all threads together do not fit a picture. These are the steps of "
                    + which
                    + " in the order in which one thread can take them."));
  }

  private static Optional<Html> states(GuardedRegions regions, Sample sample) {
    String sampled =
        sample.assumptions().isEmpty()
            ? ""
            : " The proof covers every case, and the picture just this one: "
                + String.join(", ", sample.assumptions())
                + ".";
    return StateChart.of(regions, sample)
        .filter(diagram -> new Layout(diagram).width() <= MOST_WIDTH)
        .map(
            diagram ->
                Drawing.of(
                    diagram,
                    "The states of the synchronized class",
                    "Each box is a state, and each arrow a move that the guards allow. Runs start in the"
                        + " top row. Exceptions, and moves that no guard notices, are left out."
                        + sampled));
  }

  /** Arrows from each step to the waiters that it can free. */
  static Optional<Html> wakeUps(List<Passage> passages) {
    List<Passage> wakers =
        passages.stream().filter(each -> !each.remarks(Remark.Kind.WAKE).isEmpty()).toList();
    List<Passage> waiters =
        passages.stream()
            .filter(each -> wakers.stream().anyMatch(waker -> wakes(waker, each.location())))
            .toList();
    if (wakers.isEmpty() || Math.max(wakers.size(), waiters.size()) > MOST_IN_A_ROW) {
      return Optional.empty();
    }
    List<Diagram.Box> boxes = new ArrayList<>();
    wakers.forEach(waker -> boxes.add(box(waker, true)));
    waiters.forEach(waiter -> boxes.add(box(waiter, false)));
    List<Diagram.Arrow> arrows = new ArrayList<>();
    for (int from = 0; from < wakers.size(); from++) {
      for (int to = 0; to < waiters.size(); to++) {
        if (wakes(wakers.get(from), waiters.get(to).location())) {
          arrows.add(new Diagram.Arrow(from, wakers.size() + to, List.of()));
        }
      }
    }
    return Optional.of(
        Drawing.of(
            new Diagram(boxes, arrows),
            "Who wakes whom",
            "A step in the top row can end the waits that it points to."));
  }

  private static boolean wakes(Passage waker, Location waiter) {
    return waker.remarks(Remark.Kind.WAKE).stream().anyMatch(wake -> waiter.equals(wake.other()));
  }

  private static Diagram.Box box(Passage passage, boolean isWaker) {
    String where =
        passage.routine().method().name() + ", line " + passage.source().position().line();
    List<Line> lines = new ArrayList<>();
    lines.add(new Line(passage.source().text(), Tone.STRONG));
    lines.add(new Line(where, Tone.PLAIN));
    if (!isWaker) {
      lines.addAll(Skeleton.holds(passage));
    }
    return new Diagram.Box(lines, isWaker);
  }
}
