package dev.synth.processor.model.program;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * What a piece of code does: the paper's parallel assignment, with conditions. Its parts apply in
 * order, and all their terms speak of the state before it.
 */
public record Effect(List<Part> parts) {
  public static final Effect NONE = new Effect(List.of());

  /** Something that happens if a condition holds. */
  public sealed interface Part {
    Expr when();
  }

  /** Assigns a variable. The index of a scalar is 0. */
  public record Write(Expr when, Variable variable, Expr index, Expr value) implements Part {}

  /** Anything but an assignment. */
  public record Event(Expr when, Kind kind) implements Part {}

  /** The kinds of {@link Event}. */
  public enum Kind {
    /** It would leave a range, divide by zero or index out of bounds, so the step must be held. */
    BLOCK,
    THROW,
    MAY_THROW,
    /** An exception from opaque code is caught inside it, so what follows is a fault. */
    MISHAP,
    /** The guesses contradict each other, so this does not happen. */
    DISCARD,
    /** A helper runs on past the rounds or calls that were inlined, so the model is no good. */
    OVERRUN
  }

  public List<Write> writes() {
    return parts.stream().filter(Write.class::isInstance).map(Write.class::cast).toList();
  }

  /** The conditions of the events of one kind. */
  public List<Expr> conditions(Kind kind) {
    return parts.stream()
        .filter(part -> part instanceof Event event && event.kind() == kind)
        .map(Part::when)
        .toList();
  }

  public boolean mayWrite(Variable variable) {
    return writes().stream().anyMatch(write -> write.variable().equals(variable));
  }

  public boolean mayThrow() {
    return !conditions(Kind.THROW).isEmpty() || !conditions(Kind.MAY_THROW).isEmpty();
  }

  /** Every term in it. */
  public List<Expr> terms() {
    List<Expr> terms = new ArrayList<>();
    for (Part part : parts) {
      terms.add(part.when());
      if (part instanceof Write write) {
        terms.add(write.index());
        terms.add(write.value());
      }
    }
    return terms;
  }

  /** The value that it leaves in a scalar if it runs to its end. */
  public Expr after(Variable scalar) {
    Expr value = new Expr.Read(scalar);
    for (Write write : writes()) {
      if (write.variable().equals(scalar)) {
        value = Exprs.conditional(write.when(), write.value(), value);
      }
    }
    return value;
  }
}
