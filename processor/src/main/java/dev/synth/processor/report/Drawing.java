package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.report.Layout.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Draws a diagram as SVG. */
final class Drawing {
  private static final int HEAD_LENGTH = 7;
  private static final int HEAD_WIDTH = 4;
  private static final double MOST_PORT_GAP = 28;

  /** The smallest that a picture shrinks before it scrolls. */
  private static final double LEAST_SCALE = 0.75;

  /** One end of a piece of an arrow. Pieces that join the same two shapes differ in number. */
  private record End(Shape shape, Shape other, int number) {
    int side() {
      return other.row < shape.row ? -1 : 1;
    }
  }

  private final Layout layout;
  private final List<End> ends = new ArrayList<>();

  private Drawing(Diagram diagram) {
    layout = new Layout(diagram);
    for (List<Shape> route : layout.routes) {
      for (int index = 1; index < route.size(); index++) {
        ends.add(new End(route.get(index - 1), route.get(index), ends.size()));
        ends.add(new End(route.get(index), route.get(index - 1), ends.size()));
      }
    }
  }

  static Html of(Diagram diagram, String title, String caption) {
    Drawing drawing = new Drawing(diagram);
    Layout layout = drawing.layout;
    Html svg =
        tag("svg")
            .with("role", "img")
            .with("aria-label", title)
            .with("viewBox", "0 0 " + layout.width() + " " + layout.height())
            .with("width", layout.width())
            .with("style", "min-width:" + (int) (layout.width() * LEAST_SCALE) + "px");
    int first = 0;
    for (List<Shape> route : layout.routes) {
      int last = first + 2 * (route.size() - 1);
      svg.add(drawing.arrow(drawing.ends.subList(first, last)));
      first = last;
    }
    for (int box = 0; box < layout.boxes.size(); box++) {
      String style = diagram.boxes().get(box).isStart() ? "box start" : "box";
      svg.add(tag("g", style).addAll(boxed(layout.boxes.get(box))));
    }
    Html figure = tag("figure").add(tag("div", "scroll").add(svg));
    return caption.isEmpty() ? figure : figure.add(tag("figcaption").text(caption));
  }

  /** Straight within each row, and curved in the gaps between rows. */
  private Html arrow(List<End> route) {
    StringBuilder path = new StringBuilder();
    for (int index = 0; index < route.size(); index += 2) {
      End from = route.get(index);
      End to = route.get(index + 1);
      long top = edge(from, layout.rowHeight(from.shape().row));
      long bottom = edge(to, layout.rowHeight(to.shape().row) + headRoom(route, index));
      long middle = from.shape().row == to.shape().row ? top + Layout.DIP : (top + bottom) / 2;
      path.append(index == 0 ? "M" : "L").append(x(from) + " " + edge(from, from.shape().height));
      path.append("V" + top + "C" + x(from) + " " + middle + " " + x(to) + " " + middle);
      path.append(" " + x(to) + " " + bottom + "V" + edge(to, to.shape().height));
    }
    End tip = route.get(route.size() - 1);
    String head =
        "M"
            + x(tip)
            + " "
            + edge(tip, tip.shape().height)
            + "l"
            + HEAD_WIDTH
            + " "
            + tip.side() * HEAD_LENGTH
            + "h"
            + -2 * HEAD_WIDTH
            + "z";
    return tag("g", "arrow")
        .add(tag("path").with("d", path), tag("path", "head").with("d", head))
        .addAll(route.size() > 2 ? boxed(route.get(1).shape()) : List.of());
  }

  /** The last curve ends early, so that the arrow meets its head squarely. */
  private static int headRoom(List<End> route, int index) {
    return index + 2 == route.size() ? 2 * HEAD_LENGTH : 0;
  }

  private static long edge(End end, int height) {
    return Math.round(end.shape().y + end.side() * height / 2.0);
  }

  /** The ends on one side of a shape are spread along it, in the order of where they lead. */
  private long x(End end) {
    List<End> beside =
        ends.stream()
            .filter(each -> each.shape().equals(end.shape()) && each.side() == end.side())
            .sorted(
                Comparator.comparingDouble((End each) -> each.other().x)
                    .thenComparingInt(each -> each.number() / 2))
            .toList();
    double gap =
        Math.min(MOST_PORT_GAP, (end.shape().width + Layout.PADDING) / (double) beside.size());
    return Math.round(end.shape().x + gap * (beside.indexOf(end) - (beside.size() - 1) / 2.0));
  }

  private static List<Html> boxed(Shape shape) {
    List<Html> parts = new ArrayList<>();
    if (!shape.lines.isEmpty()) {
      parts.add(
          tag("rect")
              .with("x", Math.round(shape.x - shape.width / 2.0))
              .with("y", Math.round(shape.y - shape.height / 2.0))
              .with("width", shape.width)
              .with("height", shape.height)
              .with("rx", 6));
    }
    double y = shape.y - (shape.lines.size() - 1) * Layout.LINE_HEIGHT / 2.0;
    for (Diagram.Line line : shape.lines) {
      parts.add(
          tag("text", line.tone().name().toLowerCase(Locale.ROOT))
              .with("x", Math.round(shape.x))
              .with("y", Math.round(y))
              .text(line.text()));
      y += Layout.LINE_HEIGHT;
    }
    return parts;
  }
}
