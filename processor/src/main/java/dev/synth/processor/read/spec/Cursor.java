package dev.synth.processor.read.spec;

import java.util.List;

/** A position in a spec's tokens. */
final class Cursor {
  private final List<Token> tokens;
  private int at;

  Cursor(List<Token> tokens) {
    this.tokens = tokens;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(at + ahead, tokens.size() - 1));
  }

  Token take() {
    Token token = peek();
    at++;
    return token;
  }

  boolean accept(String spelling) {
    boolean found = peek().is(spelling);
    at += found ? 1 : 0;
    return found;
  }

  void expect(String spelling) {
    if (!accept(spelling)) {
      throw expected("'" + spelling + "'");
    }
  }

  /** Takes the bracket that closes the given one. */
  void close(Token open) {
    expect(open.is("(") ? ")" : open.is("[") ? "]" : "}");
  }

  Token name(String what) {
    if (!peek().isName()) {
      throw expected(what);
    }
    return take();
  }

  /** Where the last token taken ends. */
  int end() {
    return peek(-1).end();
  }

  SpecError expected(String what) {
    Token found = peek();
    return new SpecError(found.start(), "expected " + what + ", found " + found.quoted() + hint());
  }

  private String hint() {
    String word = peek().text();
    String before = at == 0 || !peek(-1).isName() ? "" : peek(-1).text();
    if (word.equals("U") || word.equals("W")) {
      return "; write A[p " + word + " q] or E[p " + word + " q]";
    }
    if (before.matches("(?i)[AE]|[AE]?[GFX]")) {
      return "; the temporal operators are AG, AF, AX, EG, EF and EX";
    }
    return switch (before.equals("not") ? before : word) {
      case "and" -> "; write &&";
      case "or" -> "; write ||";
      case "not" -> "; write ! for 'not'";
      case "implies" -> "; write ->";
      default -> "";
    };
  }
}
