package dev.synth.processor.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Suggests what a misspelt name may have meant. */
public final class Spelling {
  private static final int MAX_LISTED = 8;

  private Spelling() {}

  /** The end of a message: the nearest name, or the advice if none is near. */
  public static String suggest(String name, Collection<String> candidates, String advice) {
    String nearest = null;
    int least = Math.max(1, (name.length() + 1) / 3) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < least && !candidate.equals(name)) {
        int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return nearest == null ? "; " + advice : "; did you mean '" + nearest + "'?";
  }

  /** The end of a message: the nearest name, or what there is to choose from. */
  public static String suggest(String name, Collection<String> candidates) {
    String listed = candidates.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    String more = candidates.size() > MAX_LISTED ? ", ..." : "";
    return suggest(name, candidates, listed.isEmpty() ? "it has none" : "it has " + listed + more);
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] previous = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = previous;
      previous = row;
    }
    return previous[b.length()];
  }
}
