package dev.synth.processor.read.spec;

import java.util.List;

/**
 * A parsed piece of a spec, whose names are not yet resolved.
 *
 * @param token the operator or name that tells it from others of its form
 * @param temporal whether it holds a temporal operator or {@code initially}
 */
record Syntax(
    Form form, Token token, List<Syntax> parts, int start, int end, int depth, boolean temporal) {

  /** The forms, each with its token and its parts. */
  enum Form {
    LITERAL,
    NAME,
    /** {@code part.token}. */
    MEMBER,
    /** {@code part[part]}. */
    INDEX,
    /** {@code part(parts)}. */
    CALL,
    /** {@code part@token}. */
    LABEL,
    /** {@code (part)}. */
    GROUP,
    /** {@code !part}. */
    NOT,
    /** {@code token part}: a sign or a complement. */
    UNARY,
    /** {@code (token) part}. */
    CAST,
    /** {@code part token part}, for Java's operators that do not short-circuit. */
    BINARY,
    /** {@code part ? part : part}. */
    CONDITIONAL,
    /** Two or more parts joined by {@code &&}. */
    AND,
    /** Two or more parts joined by {@code ||}. */
    OR,
    IMPLIES,
    IFF,
    /** {@code forall token in part: part}, or {@code forall token in part..part: part}. */
    FORALL,
    /** As {@link #FORALL}. */
    EXISTS,
    /** {@code token part} or {@code token{part} part}, where the token is like {@code AX}. */
    PREFIX,
    /** {@code token[part U part]}. */
    UNTIL,
    /** {@code token[part W part]}. */
    WEAK_UNTIL,
    /** {@code initially(part)}. */
    INITIALLY;

    boolean isTemporal() {
      return this == PREFIX || this == UNTIL || this == WEAK_UNTIL || this == INITIALLY;
    }
  }

  static Syntax of(Form form, Token token, List<Syntax> parts, int start, int end) {
    int depth = 1;
    boolean temporal = form.isTemporal();
    for (Syntax part : parts) {
      depth = Math.max(depth, part.depth + 1);
      temporal |= part.temporal;
    }
    Limits.checkDepth(depth, token.start());
    return new Syntax(form, token, List.copyOf(parts), start, end, depth, temporal);
  }

  /** A form that starts with its first part and ends with its last. */
  static Syntax infix(Form form, Token token, List<Syntax> parts) {
    return of(form, token, parts, parts.get(0).start, parts.get(parts.size() - 1).end);
  }

  boolean is(Form other) {
    return form == other;
  }

  String text() {
    return token.text();
  }

  Syntax first() {
    return parts.get(0);
  }

  Syntax last() {
    return parts.get(parts.size() - 1);
  }

  /** The text of a simple or dotted name; empty for anything else. */
  String dottedName() {
    if (form != Form.MEMBER) {
      return form == Form.NAME ? text() : "";
    }
    String qualifier = first().dottedName();
    return qualifier.isEmpty() ? "" : qualifier + "." + text();
  }

  /** An error that points at the token. */
  SpecError error(String message) {
    return new SpecError(token.start(), message);
  }

  /** An error that points at the start. */
  SpecError errorAtStart(String message) {
    return new SpecError(start, message);
  }
}
