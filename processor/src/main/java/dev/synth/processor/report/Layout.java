package dev.synth.processor.report;

import dev.synth.processor.diagnostic.Excerpt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Lays a diagram out in rows, after Sugiyama. Boxes go in rows by their distance from the top, with
 * a row between for labels if there are any. An arrow gets a shape of its own in each row that it
 * crosses, the first of which holds its label, so that nothing is drawn over anything else. Shapes
 * then move towards their neighbours.
 */
final class Layout {
  static final int LINE_HEIGHT = 16;
  static final int PADDING = 8;

  /** How far below its row the bend of an arrow within the row is pulled. */
  static final int DIP = 36;

  /** Of the fixed-width font, at the size that the style sheet gives it. */
  private static final double COLUMN_WIDTH = 7.3;

  private static final int GAP = 18;
  private static final int ROW_GAP = 26;
  private static final int BOX_MARGIN = 12;
  private static final int LABEL_MARGIN = 4;
  private static final int SWEEPS = 12;

  /** Draws shapes a little towards the middle, or long chains would lean to one side. */
  private static final double GRAVITY = 0.9;

  /** A box, a label, or a point that an arrow passes. */
  static final class Shape {
    final List<Diagram.Line> lines;
    final int row;
    final int width;
    final int height;
    private final List<Shape> neighbours = new ArrayList<>();

    /** Of its centre. */
    double x;

    double y;

    private Shape(List<Diagram.Line> lines, int row, int margin) {
      this.lines = lines;
      this.row = row;
      int columns = lines.stream().mapToInt(line -> Excerpt.columns(line.text())).max().orElse(0);
      width = lines.isEmpty() ? 0 : (int) (columns * COLUMN_WIDTH) + 2 * PADDING;
      height = lines.isEmpty() ? 0 : lines.size() * LINE_HEIGHT + margin;
    }

    /** The mean position of its neighbours in the rows that lie in some directions. */
    private double pull(int direction) {
      return neighbours.stream()
          .filter(other -> direction == 0 || other.row == row + direction)
          .mapToDouble(other -> other.x)
          .average()
          .orElse(x);
    }
  }

  final List<Shape> boxes = new ArrayList<>();

  /** For each arrow, the shapes from its box to its box. */
  final List<List<Shape>> routes = new ArrayList<>();

  private final List<List<Shape>> rows = new ArrayList<>();

  private final int rowGap;

  Layout(Diagram diagram) {
    int[] depths = depths(diagram);
    boolean hasLabels = diagram.arrows().stream().anyMatch(arrow -> !arrow.label().isEmpty());
    rowGap = hasLabels ? ROW_GAP : 2 * ROW_GAP;
    for (int box = 0; box < depths.length; box++) {
      boxes.add(
          shape(diagram.boxes().get(box).lines(), (hasLabels ? 2 : 1) * depths[box], BOX_MARGIN));
    }
    diagram.arrows().forEach(this::route);
    rows.forEach(row -> spread(row, shape -> 0));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      reorder(sweep % 2 == 0 ? -1 : 1);
    }
    for (int sweep = 0; sweep < 4 * SWEEPS; sweep++) {
      rows.forEach(row -> spread(row, shape -> GRAVITY * shape.pull(0)));
    }
    moveIntoView();
  }

  int width() {
    return PADDING + (int) extreme(shape -> shape.x + shape.width / 2.0);
  }

  int height() {
    boolean dips =
        routes.stream()
            .anyMatch(
                route ->
                    route.get(1).row == rows.size() - 1 && route.get(0).row == rows.size() - 1);
    return PADDING + (dips ? DIP : 0) + (int) extreme(shape -> shape.y + shape.height / 2.0);
  }

  int rowHeight(int row) {
    return rows.get(row).stream().mapToInt(shape -> shape.height).max().orElse(0);
  }

  private double extreme(ToDoubleFunction<Shape> measure) {
    return rows.stream().flatMap(List::stream).mapToDouble(measure).max().orElse(0);
  }

  /** A box that no start leads to goes in the second row. */
  private static int[] depths(Diagram diagram) {
    int[] depths = new int[diagram.boxes().size()];
    boolean[] isPlaced = new boolean[depths.length];
    Deque<Integer> open = new ArrayDeque<>();
    for (int box = 0; box < depths.length; box++) {
      isPlaced[box] = diagram.boxes().get(box).isStart();
      depths[box] = isPlaced[box] ? 0 : 1;
      if (isPlaced[box]) {
        open.add(box);
      }
    }
    while (!open.isEmpty()) {
      int box = open.remove();
      for (Diagram.Arrow arrow : diagram.arrows()) {
        if (arrow.from() == box && !isPlaced[arrow.to()]) {
          isPlaced[arrow.to()] = true;
          depths[arrow.to()] = depths[box] + 1;
          open.add(arrow.to());
        }
      }
    }
    return depths;
  }

  private Shape shape(List<Diagram.Line> lines, int row, int margin) {
    while (rows.size() <= row) {
      rows.add(new ArrayList<>());
    }
    Shape shape = new Shape(lines, row, margin);
    rows.get(row).add(shape);
    return shape;
  }

  /** An arrow within a row dips below it: into the next row, if it has a label. */
  private void route(Diagram.Arrow arrow) {
    Shape from = boxes.get(arrow.from());
    Shape to = boxes.get(arrow.to());
    int direction = to.row < from.row ? -1 : 1;
    List<Shape> route = new ArrayList<>(List.of(from));
    int stops =
        to.row == from.row && !arrow.label().isEmpty() ? 1 : Math.abs(to.row - from.row) - 1;
    for (int stop = 1; stop <= stops; stop++) {
      route.add(
          shape(stop == 1 ? arrow.label() : List.of(), from.row + stop * direction, LABEL_MARGIN));
    }
    route.add(to);
    for (int index = 1; index < route.size(); index++) {
      route.get(index).neighbours.add(route.get(index - 1));
      route.get(index - 1).neighbours.add(route.get(index));
    }
    routes.add(route);
  }

  /** Sorts each row by its neighbours on one side, starting from that side. */
  private void reorder(int side) {
    for (int index = 0; index < rows.size(); index++) {
      List<Shape> row = rows.get(side < 0 ? index : rows.size() - 1 - index);
      row.forEach(shape -> shape.x = shape.pull(side));
      row.sort(Comparator.comparingDouble(shape -> shape.x));
      spread(row, shape -> shape.x);
    }
  }

  /** The mean of pushing overlapping shapes rightwards and of pushing them leftwards. */
  private static void spread(List<Shape> row, ToDoubleFunction<Shape> wanted) {
    double[] right = row.stream().mapToDouble(wanted).toArray();
    double[] left = right.clone();
    for (int index = 1; index < row.size(); index++) {
      int mirror = row.size() - index;
      right[index] = Math.max(right[index], right[index - 1] + distance(row, index));
      left[mirror - 1] = Math.min(left[mirror - 1], left[mirror] - distance(row, mirror));
    }
    for (int index = 0; index < row.size(); index++) {
      row.get(index).x = (left[index] + right[index]) / 2;
    }
  }

  /** How far a shape's centre must be from that of the one before it. */
  private static double distance(List<Shape> row, int index) {
    return (row.get(index - 1).width + row.get(index).width) / 2.0 + GAP;
  }

  private void moveIntoView() {
    double shift = PADDING + extreme(shape -> shape.width / 2.0 - shape.x);
    int top = PADDING;
    for (int row = 0; row < rows.size(); row++) {
      for (Shape shape : rows.get(row)) {
        shape.x += shift;
        shape.y = top + rowHeight(row) / 2.0;
      }
      top += rowHeight(row) + rowGap;
    }
  }
}
