package dev.synth.processor.diagnostic;

import java.util.Arrays;

/** A line of a spec or a condition, with a caret under one place. */
public final class Excerpt {
  private static final int CONTEXT = 100;
  private static final String INDENT = "    ";

  /** First and last code points of the blocks that terminals draw two columns wide. */
  private static final int[][] WIDE = {
    {0x1100, 0x115F},
    {0x2E80, 0xA4CF},
    {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},
    {0xFE30, 0xFE6F},
    {0xFF00, 0xFF60},
    {0xFFE0, 0xFFE6},
    {0x1F300, 0x1FAFF},
    {0x20000, 0x3FFFD}
  };

  private Excerpt() {}

  public static String of(String text, int offset) {
    int start = offset;
    while (start > 0 && !isLineBreak(text.charAt(start - 1))) {
      start--;
    }
    int end = offset;
    while (end < text.length() && !isLineBreak(text.charAt(end))) {
      end++;
    }
    int from = Math.max(start, offset - CONTEXT);
    int to = Math.min(end, offset + CONTEXT);
    String before = (from > start ? "..." : "") + printable(text.substring(from, offset));
    String after = printable(text.substring(offset, to)) + (to < end ? "..." : "");
    String margin = " ".repeat(columns(before));
    return (INDENT + before + after).stripTrailing() + "\n" + INDENT + margin + "^";
  }

  public static boolean isSpace(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  public static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r';
  }

  /** Tabs become spaces, since their width depends on what the build tool prints before them. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .filter(c -> Character.getType(c) != Character.FORMAT)
        .forEach(c -> shown.appendCodePoint(printable(c)));
    return shown.toString();
  }

  private static int printable(int c) {
    if (isSpace(c)) {
      return ' ';
    }
    return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? '?' : c;
  }

  /** How wide a line is in a font of fixed width. */
  public static int columns(String line) {
    return line.codePoints().map(Excerpt::width).sum();
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
      return 0;
    }
    return Arrays.stream(WIDE).anyMatch(block -> block[0] <= c && c <= block[1]) ? 2 : 1;
  }
}
