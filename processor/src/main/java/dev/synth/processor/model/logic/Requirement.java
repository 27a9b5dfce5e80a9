package dev.synth.processor.model.logic;

import dev.synth.processor.diagnostic.Position;
import java.util.List;

/**
 * One {@code @Spec}, with its quantifiers expanded.
 *
 * @param text as the user wrote it, on one line
 */
public record Requirement(String text, Position position, Formula formula, List<Premise> premises) {
  /** The left of an implication: if it never occurs, the implication says nothing. */
  public record Premise(String text, Expr condition) {}
}
