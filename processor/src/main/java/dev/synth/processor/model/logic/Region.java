package dev.synth.processor.model.logic;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set of positions in one method, at which its threads can be counted. */
public sealed interface Region {
  /** The method's key. */
  String method();

  /** The label or the name of the positions; empty if it is about the whole method. */
  default String name() {
    String label =
        this instanceof Inside inside
            ? inside.label()
            : this instanceof Waiting waiting ? waiting.label() : null;
    return label == null ? "" : label;
  }

  /** In a place: the labelled statement, or the method's body if the label is null. */
  record Inside(String method, @Nullable String label) implements Region {}

  /** Having reached a place, and not yet in it. */
  record Waiting(String method, @Nullable String label) implements Region {}

  /** Finished. */
  record Done(String method) implements Region {}

  /**
   * At one position of the lowered program. Only guards say this; specs cannot.
   *
   * @param name a Java identifier that describes it
   */
  record Point(String method, int position, String name) implements Region {}

  /** At any of several positions. Only guards say this. */
  record Stretch(String method, Set<Integer> positions, String name) implements Region {}
}
