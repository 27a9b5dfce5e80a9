package dev.synth.processor.report;

import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.report.Diagram.Line;
import dev.synth.processor.report.Diagram.Tone;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The steps of one method in the order in which a thread can take them, with their guards: the
 * paper's synchronization skeleton. It is the same size for any number of threads.
 */
final class Skeleton {
  private static final int MOST_GUARD_LINES = 3;

  private final Routine routine;
  private final List<Passage> steps;
  private final List<Diagram.Arrow> arrows = new ArrayList<>();

  private Skeleton(Routine routine, List<Passage> steps) {
    this.routine = routine;
    this.steps = steps;
  }

  /** Box 0 is the call, then come the steps, and the last is the return if there is one. */
  static Diagram of(Routine routine, List<Passage> steps) {
    Skeleton skeleton = new Skeleton(routine, steps);
    List<Diagram.Box> boxes = new ArrayList<>();
    Line name = new Line(routine.method().name(), Tone.STRONG);
    boxes.add(
        new Diagram.Box(List.of(name, new Line(Passages.threads(routine), Tone.PLAIN)), true));
    skeleton.link(0, List.of(Routine.ABSENT));
    for (Passage step : steps) {
      skeleton.link(
          boxes.size(),
          routine.step(step.index()).exits().stream().map(Instruction.Exit::target).toList());
      boxes.add(new Diagram.Box(describe(step), false));
    }
    if (skeleton.arrows.stream().anyMatch(arrow -> arrow.to() == boxes.size())) {
      boxes.add(new Diagram.Box(List.of(new Line("returns", Tone.PLAIN)), false));
    }
    return new Diagram(boxes, skeleton.arrows);
  }

  private static List<Line> describe(Passage step) {
    List<Line> lines = new ArrayList<>(List.of(new Line(step.source().text(), Tone.STRONG)));
    lines.addAll(holds(step));
    return lines;
  }

  /** What can hold a step, in a few words. */
  static List<Line> holds(Passage step) {
    List<Line> lines = new ArrayList<>();
    for (Remark guard : step.remarks(Remark.Kind.WAIT)) {
      String text = (lines.isEmpty() ? "when " : "and ") + guard.code();
      for (String piece : text.split(" (?=&& |\\|\\| )", MOST_GUARD_LINES)) {
        lines.add(new Line(piece, Tone.HELD));
      }
    }
    if (!step.remarks(Remark.Kind.ORDER).isEmpty()) {
      lines.add(new Line("after older waiters", Tone.HELD));
    }
    return lines;
  }

  /** Draws arrows to the first steps that some positions lead to without an exception. */
  private void link(int from, List<Integer> positions) {
    List<Integer> indices = steps.stream().map(Passage::index).toList();
    Set<Integer> boxes = new TreeSet<>();
    Set<Integer> seen = new HashSet<>(positions);
    Deque<Integer> open = new ArrayDeque<>(positions);
    while (!open.isEmpty()) {
      int index = open.remove();
      Instruction instruction = routine.code().get(index);
      if (indices.contains(index)) {
        boxes.add(1 + indices.indexOf(index));
      } else if (instruction instanceof Instruction.Finished) {
        boxes.add(1 + steps.size());
      } else if (instruction instanceof Instruction.Checkpoint point
          ? !point.isLanding()
          : !(instruction instanceof Instruction.Step)) {
        instruction.successors().stream().filter(seen::add).forEach(open::add);
      }
    }
    boxes.forEach(to -> arrows.add(new Diagram.Arrow(from, to, List.of())));
  }
}
