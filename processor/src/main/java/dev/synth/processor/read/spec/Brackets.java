package dev.synth.processor.read.spec;

import dev.synth.processor.read.spec.Syntax.Form;
import java.util.ArrayList;
import java.util.List;

/** Errors for specs that parse but very likely lack brackets. Each shows the spec with them. */
final class Brackets {
  private final Source source;
  private final Syntax root;

  Brackets(Source source, Syntax root) {
    this.source = source;
    this.root = root;
  }

  /** The error for a condition that lies under no temporal operator. */
  SpecError initialOnly(Syntax part) {
    Syntax whole = enclosing(part);
    boolean isConjunct = whole.is(Form.AND) && whole.parts().stream().anyMatch(p -> isAt(p, part));
    Syntax covered = isConjunct ? part : whole;
    Syntax prefix = null;
    for (Syntax operand : operands(whole)) {
      if (operand.end() <= part.start() && operand.temporal()) {
        prefix = operand.is(Form.PREFIX) ? operand : null;
      }
    }
    String bracketed =
        prefix == null
            ? rewrite("AG ", covered.start(), covered.end())
            : rewrite("", prefix.last().start(), covered.end());
    String text = source.oneLine(part.start(), part.end());
    return part.errorAtStart(
        "'"
            + text
            + "' is under no temporal operator, so it speaks of the initial state only; write "
            + bracketed
            + " to have it hold later too, or initially("
            + text
            + ") to mean that");
  }

  /** Refuses {@code AG p -> q}, in which {@code AG} ends before the arrow. */
  void checkImplication(Syntax implication) {
    Syntax premise = implication.first();
    Syntax always = null;
    for (Syntax operand : operands(premise)) {
      if (operand.is(Form.PREFIX) && operand.token().is("AG")) {
        always = operand;
      }
    }
    if (always != null) {
      int start = always.last().start();
      throw implication.error(
          "AG ends before this arrow; write "
              + rewrite("", start, implication.end())
              + " to have the implication hold always, or "
              + rewrite("", premise.start(), premise.end())
              + " to mean that");
    }
  }

  /** The largest formula around a part that no bracket, quantifier or prefix separates from it. */
  private Syntax enclosing(Syntax part) {
    Syntax whole = root;
    Syntax node = root;
    while (!isAt(node, part)) {
      Syntax child =
          node.parts().stream().filter(p -> p.end() >= part.end()).findFirst().orElseThrow();
      whole = isConnective(node) ? whole : child;
      node = child;
    }
    return whole;
  }

  private static boolean isAt(Syntax node, Syntax part) {
    return node.start() == part.start() && node.end() == part.end();
  }

  private static List<Syntax> operands(Syntax node) {
    if (!isConnective(node)) {
      return List.of(node);
    }
    List<Syntax> operands = new ArrayList<>();
    for (Syntax part : node.parts()) {
      operands.addAll(operands(part));
    }
    return operands;
  }

  private static boolean isConnective(Syntax node) {
    return switch (node.form()) {
      case AND, OR, IMPLIES, IFF, BINARY -> true;
      default -> false;
    };
  }

  /** The spec with a range in brackets, and an operator before them. */
  private String rewrite(String operator, int start, int end) {
    String before = source.oneLine(0, start);
    String after = source.oneLine(end, source.text().length());
    return before
        + (before.isEmpty() || before.endsWith("(") ? "" : " ")
        + operator
        + "("
        + source.oneLine(start, end)
        + ")"
        + (after.isEmpty() || after.startsWith(")") ? "" : " ")
        + after;
  }
}
