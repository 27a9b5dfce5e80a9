package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Java's integer and character literals. */
final class Literals {
  private static final String ESCAPES = "btnfrs\"'\\";
  private static final String ESCAPED = "\b\t\n\f\r \"'\\";
  private static final Pattern CHARACTER =
      Pattern.compile(
          "'(?:([^'\\\\\\r\\n])|\\\\([btnfrs\"'\\\\])"
              + "|\\\\([0-3]?[0-7]{1,2})|\\\\u+(\\p{XDigit}{4}))'");

  private Literals() {}

  static Token number(String text, int start, int end) {
    if (text.startsWith(".", end) && !text.startsWith("..", end)) {
      throw new SpecError(start, "a spec has whole numbers only; a range is written 1..3");
    }
    String spelling = text.substring(start, end);
    String lower = spelling.toLowerCase(Locale.ROOT);
    Type type = lower.endsWith("l") ? Type.LONG : Type.INT;
    int radix = radix(lower);
    String digits =
        lower.substring(
            radix == 16 || radix == 2 ? 2 : 0, lower.length() - (type == Type.LONG ? 1 : 0));
    if (digits.isEmpty()
        || digits.startsWith("_")
        || digits.endsWith("_")
        || !digits
            .chars()
            .allMatch(c -> c == '_' || (c <= 'f' && Character.digit(c, radix) >= 0))) {
      throw new SpecError(start, "'" + spelling + "' is not a whole number as Java writes them");
    }
    BigInteger value = new BigInteger(digits.replace("_", ""), radix);
    int bits = type == Type.LONG ? Long.SIZE : Integer.SIZE;
    boolean needsSign = radix == 10 && value.bitLength() == bits;
    if (value.bitLength() > bits || (needsSign && value.bitCount() > 1)) {
      throw tooLarge(start, type);
    }
    Expr literal = Exprs.constant(type, Exprs.narrow(type, value.longValue()));
    return new Token(
        needsSign ? Token.Kind.MAGNITUDE : Token.Kind.LITERAL, spelling, start, end, literal);
  }

  static SpecError tooLarge(int start, Type type) {
    return new SpecError(
        start, "this number is too large for " + (type == Type.LONG ? "a long" : "an int; add L"));
  }

  private static int radix(String number) {
    if (number.startsWith("0x")) {
      return 16;
    }
    if (number.startsWith("0b")) {
      return 2;
    }
    return number.startsWith("0") ? 8 : 10;
  }

  static Token character(String text, int start) {
    Matcher matcher = CHARACTER.matcher(text).region(start, text.length());
    int value = matcher.lookingAt() ? codePoint(matcher) : -1;
    if (!Character.isBmpCodePoint(value)) {
      throw new SpecError(start, "expected one character between single quotes, such as 'a'");
    }
    Expr literal = Exprs.constant(Type.Primitive.CHAR, value);
    return new Token(Token.Kind.LITERAL, matcher.group(), start, matcher.end(), literal);
  }

  private static int codePoint(Matcher literal) {
    if (literal.group(1) != null) {
      return literal.group(1).codePointAt(0);
    }
    if (literal.group(2) != null) {
      return ESCAPED.charAt(ESCAPES.indexOf(literal.group(2)));
    }
    return literal.group(3) != null
        ? Integer.parseInt(literal.group(3), 8)
        : Integer.parseInt(literal.group(4), 16);
  }
}
