package dev.synth.processor.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Colours Java source, line by line. It only chooses colours: every character is kept. */
final class Highlighter {
  private static final Set<String> KEYWORDS =
      Set.of(
          ("abstract assert boolean break byte case catch char class continue default do double"
                  + " else enum extends false final finally float for if implements import"
                  + " instanceof int interface long native new null package private protected"
                  + " public record return sealed short static strictfp super switch synchronized"
                  + " this throw throws transient true try var void volatile while yield")
              .split(" "));

  private final String text;
  private final List<Html> lines = new ArrayList<>(List.of(Html.tag("code")));

  private Highlighter(String text) {
    this.text = text;
  }

  /** A {@code code} element for each line of a text whose line breaks are all {@code \n}. */
  static List<Html> lines(String text) {
    Highlighter highlighter = new Highlighter(text);
    for (int at = 0; at < text.length(); ) {
      at = highlighter.token(at);
    }
    return highlighter.lines;
  }

  /** Writes the token that starts at an offset, and gives its end. */
  private int token(int start) {
    char first = text.charAt(start);
    if (text.startsWith("//", start)) {
      return write("comment", start, after("\n", start));
    } else if (text.startsWith("/*", start)) {
      return write("comment", start, after("*/", start + 2));
    } else if (text.startsWith("\"\"\"", start)) {
      return write("string", start, afterLiteral("\"\"\"", start));
    } else if (first == '"' || first == '\'') {
      return write("string", start, afterLiteral(String.valueOf(first), start));
    }
    int end = text.offsetByCodePoints(start, 1);
    if (first != '@' && !Character.isJavaIdentifierPart(text.codePointAt(start))) {
      return write("", start, end);
    }
    while (end < text.length() && Character.isJavaIdentifierPart(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    String style = KEYWORDS.contains(text.substring(start, end)) ? "keyword" : "";
    return write(first == '@' ? "annotation" : style, start, end);
  }

  private int after(String closing, int from) {
    int found = text.indexOf(closing, from);
    return found < 0 ? text.length() : found + closing.length();
  }

  private int afterLiteral(String quote, int start) {
    int at = start + quote.length();
    while (at < text.length() && !text.startsWith(quote, at)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(text.length(), at + quote.length());
  }

  private int write(String style, int start, int end) {
    String[] pieces = text.substring(start, end).split("\n", -1);
    for (int index = 0; index < pieces.length; index++) {
      if (index > 0) {
        lines.add(Html.tag("code"));
      }
      Html line = lines.get(lines.size() - 1);
      if (style.isEmpty() || pieces[index].isEmpty()) {
        line.text(pieces[index]);
      } else {
        line.add(Html.tag("span", style).text(pieces[index]));
      }
    }
    return end;
  }
}
