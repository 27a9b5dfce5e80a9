package dev.synth.processor;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.lang.model.element.TypeElement;

/** The classes to come back to in a later round. Their trees last, as elements need not. */
final class Agenda {
  /** When another look at a class could help. */
  enum Retry {
    NEXT_ROUND,
    /** Once another processor has generated a type. */
    WITH_NEW_TYPES,
    NEVER
  }

  private record Item(TreePath path, Retry retry, Consumer<TypeElement> atTheEnd) {}

  private final Trees trees;
  private final List<Item> items = new ArrayList<>();

  Agenda(Trees trees) {
    this.trees = trees;
  }

  /** Notes a class, with what to do in the last round unless it has been taken up again. */
  void add(TypeElement type, Retry retry, Consumer<TypeElement> atTheEnd) {
    items.add(new Item(trees.getPath(type), retry, atTheEnd));
  }

  /** Removes and returns the classes to look at in this round. */
  List<TypeElement> takeDue(boolean hasNewTypes) {
    List<Item> due =
        items.stream()
            .filter(
                item ->
                    item.retry == Retry.NEXT_ROUND
                        || (item.retry == Retry.WITH_NEW_TYPES && hasNewTypes))
            .toList();
    items.removeAll(due);
    return due.stream().flatMap(item -> find(item).stream()).toList();
  }

  /** Does what is left, and whatever that adds. */
  void finish() {
    while (!items.isEmpty()) {
      Item item = items.remove(0);
      find(item).ifPresent(item.atTheEnd);
    }
  }

  /**
   * Asking for a class's own element makes javac attribute nothing. There is none once a generated
   * source has failed to parse, and then javac has an error of its own.
   */
  private Optional<TypeElement> find(Item item) {
    return Optional.ofNullable((TypeElement) trees.getElement(item.path));
  }
}
