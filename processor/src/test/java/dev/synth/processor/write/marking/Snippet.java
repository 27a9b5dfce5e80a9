package dev.synth.processor.write.marking;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The same code twice: as a user writes it, and with the calls of its hooks spelled out in Java.
 * The second says what weaving must do, and owes nothing to flow graphs or bytecode.
 */
record Snippet(String plain, String traced) {
  private static final Pattern HOLE = Pattern.compile("\\$(\\d)");

  /** Code without hooks of its own. {@code $0}, {@code $1} and so on stand for the parts. */
  static Snippet same(String text, Snippet... parts) {
    return of(text, text, parts);
  }

  /** In the traced text, {@code BEGIN} and {@code END} are those hooks, and are true. */
  static Snippet of(String plain, String traced, Snippet... parts) {
    String hooked = traced.replace("BEGIN", "hook(\"begin \" + t)").replace("END", "note(\"end\")");
    return new Snippet(
        HOLE.matcher(plain).replaceAll(hole -> quoted(parts[index(hole.group(1))].plain)),
        HOLE.matcher(hooked).replaceAll(hole -> quoted(parts[index(hole.group(1))].traced)));
  }

  /** Puts a number for each {@code ~}, which makes names unique. */
  Snippet numbered(int number) {
    return new Snippet(plain.replace("~", "" + number), traced.replace("~", "" + number));
  }

  private static int index(String digit) {
    return Integer.parseInt(digit);
  }

  private static String quoted(String text) {
    return Matcher.quoteReplacement(text);
  }
}
