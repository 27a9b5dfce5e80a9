package dev.synth.processor.report;

import java.util.List;

/** A small directed graph to draw. Arrows name boxes by their index. */
record Diagram(List<Box> boxes, List<Arrow> arrows) {
  private static final int MOST_CHARACTERS = 40;

  /** How a line of text is set. */
  enum Tone {
    STRONG,
    PLAIN,
    /** It tells of waiting. */
    HELD
  }

  record Line(String text, Tone tone) {
    Line {
      text = Fragments.clip(text, MOST_CHARACTERS);
    }
  }

  /**
   * @param isStart whether it goes in the top row
   */
  record Box(List<Line> lines, boolean isStart) {}

  record Arrow(int from, int to, List<Line> label) {}
}
