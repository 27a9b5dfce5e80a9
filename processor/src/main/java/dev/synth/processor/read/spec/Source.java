package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Excerpt;
import java.util.List;

/** The text of a spec, to quote from. */
record Source(String text, List<Token> tokens) {
  String oneLine() {
    return oneLine(0, text.length());
  }

  /** The tokens in a range as the user spelt them, with one space for each gap or comment. */
  String oneLine(int start, int end) {
    StringBuilder line = new StringBuilder();
    int previous = start;
    for (Token token : tokens) {
      if (start <= token.start() && token.end() <= end && token.kind() != Token.Kind.END) {
        line.append(token.start() > previous && !line.isEmpty() ? " " : "");
        line.append(text, token.start(), token.end());
        previous = token.end();
      }
    }
    return Excerpt.printable(line.toString());
  }
}
