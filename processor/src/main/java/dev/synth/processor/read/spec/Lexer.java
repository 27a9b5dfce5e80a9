package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;

/** Splits a spec into tokens. */
final class Lexer {
  /** Each spelling comes before those that are a prefix of it. */
  private static final List<String> SYMBOLS =
      List.of(
          "<->", "<=>", "==>", ">>>", "->", "=>", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||",
          "..", "++", "--");

  private static final String SINGLES = "()[]{}.,:?@!~+-*/%&|^<>=¬∧∨→⇒↔⇔≤≥≠−∀∃∈";

  private final String text;
  private int at;

  private Lexer(String text) {
    this.text = text;
  }

  /** The tokens, of which the last is the end. */
  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    int end = 0;
    while (lexer.skipToToken()) {
      Token token = lexer.token();
      tokens.add(token);
      end = token.end();
      lexer.at = end;
    }
    tokens.add(new Token(Token.Kind.END, "", end, end, null));
    return tokens;
  }

  private boolean skipToToken() {
    while (at < text.length()) {
      if (text.startsWith("//", at)) {
        at = endOfRun(c -> !Excerpt.isLineBreak(c));
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          throw new SpecError(at, "this comment never ends; close it with */");
        }
        at = close + 2;
      } else if (Excerpt.isSpace(text.codePointAt(at))) {
        at = endOfRun(Excerpt::isSpace);
      } else {
        return true;
      }
    }
    return false;
  }

  private int endOfRun(IntPredicate belongs) {
    int end = at;
    while (end < text.length() && belongs.test(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    return end;
  }

  private Token token() {
    int first = text.codePointAt(at);
    if (first >= '0' && first <= '9') {
      return Literals.number(text, at, endOfRun(c -> c == '_' || Character.isLetterOrDigit(c)));
    }
    if (first == '\'') {
      return Literals.character(text, at);
    }
    return Character.isJavaIdentifierStart(first) ? name() : symbol(first);
  }

  /** As in Java, invisible characters are no part of a name. */
  private Token name() {
    int end = endOfRun(c -> Character.isJavaIdentifierPart(c) && !Character.isISOControl(c));
    return new Token(Token.Kind.NAME, Excerpt.printable(text.substring(at, end)), at, end, null);
  }

  private Token symbol(int first) {
    String spelling = Character.toString(first);
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, at)) {
        spelling = symbol;
        break;
      }
    }
    if (spelling.equals("++") || spelling.equals("--")) {
      throw new SpecError(at, "a spec cannot change a value; remove '" + spelling + "'");
    }
    if (first == '"') {
      throw new SpecError(at, "a spec cannot use strings; use an enum or a number");
    }
    if (SINGLES.indexOf(first) < 0) {
      String shown = Excerpt.printable(spelling);
      throw new SpecError(
          at, String.format(Locale.ROOT, "'%s' (U+%04X) means nothing in a spec", shown, first));
    }
    String standard = standard(spelling);
    Token.Kind kind = Character.isLetter(standard.charAt(0)) ? Token.Kind.NAME : Token.Kind.SYMBOL;
    return new Token(kind, standard, at, at + spelling.length(), null);
  }

  private static String standard(String spelling) {
    return switch (spelling) {
      case "=" -> "==";
      case "=>", "==>", "→", "⇒" -> "->";
      case "<=>", "↔", "⇔" -> "<->";
      case "¬" -> "!";
      case "∧" -> "&&";
      case "∨" -> "||";
      case "≤" -> "<=";
      case "≥" -> ">=";
      case "≠" -> "!=";
      case "−" -> "-";
      case "∀" -> "forall";
      case "∃" -> "exists";
      case "∈" -> "in";
      default -> spelling;
    };
  }
}
