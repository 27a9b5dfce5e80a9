package dev.synth.processor.model.logic;

/** Builds identifiers from the user's own words. */
public final class Names {
  private Names() {}

  /** The words in camel case. */
  public static String join(String first, String... rest) {
    StringBuilder name = new StringBuilder(first);
    for (String word : rest) {
      if (!word.isEmpty()) {
        int initial = word.codePointAt(0);
        name.appendCodePoint(Character.toUpperCase(initial));
        name.append(word, Character.charCount(initial), word.length());
      }
    }
    return name.toString();
  }
}
