package dev.synth.processor.report;

import java.util.Locale;
import java.util.Set;

/**
 * An element of HTML or SVG. Text and attribute values are escaped on the way in, so that nothing a
 * user wrote can become markup. The names of elements and attributes are always our own constants.
 */
final class Html {
  private static final Set<String> VOID = Set.of("meta");

  /** Those that start a line of the file, where a line break changes nothing on the page. */
  private static final Set<String> BLOCKS =
      Set.of("head", "body", "header", "section", "div", "figure", "tr", "g", "p", "h2", "h3");

  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Html(String name) {
    this.name = name;
  }

  static Html tag(String name) {
    return new Html(name);
  }

  static Html tag(String name, String styleClass) {
    return styleClass.isEmpty() ? tag(name) : tag(name).with("class", styleClass);
  }

  /** Our own style sheet, which is the one text that is not escaped. */
  static Html style(String sheet) {
    Html style = tag("style");
    style.content.append(sheet);
    return style;
  }

  Html with(String attribute, Object value) {
    attributes.append(' ').append(attribute).append("=\"");
    escape(value.toString(), attributes);
    attributes.append('"');
    return this;
  }

  Html text(String text) {
    escape(text, content);
    return this;
  }

  Html add(Html... children) {
    for (Html child : children) {
      content.append(child);
    }
    return this;
  }

  Html addAll(Iterable<Html> children) {
    children.forEach(content::append);
    return this;
  }

  @Override
  public String toString() {
    String start = (BLOCKS.contains(name) ? "\n<" : "<") + name + attributes + ">";
    return VOID.contains(name) ? start : start + content + "</" + name + ">";
  }

  private static void escape(String text, StringBuilder out) {
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(isHidden(c) ? escaped(c) : Character.toString(c));
      }
    }
  }

  /** Characters that a browser would drop, or obey by reordering the code around them. */
  private static boolean isHidden(int c) {
    int type = Character.getType(c);
    return (type == Character.CONTROL && c != '\n' && c != '\t')
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }

  private static String escaped(int c) {
    StringBuilder units = new StringBuilder();
    for (char unit : Character.toChars(c)) {
      units.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
    }
    return units.toString();
  }
}
