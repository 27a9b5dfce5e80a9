package dev.synth.processor;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.List;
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
    return due.stream().map(this::find).toList();
  }

  /** Does what is left, and whatever that adds. */
  void finish() {
    while (!items.isEmpty()) {
      Item item = items.remove(0);
      item.atTheEnd.accept(find(item));
    }
  }

  /** Asking for a class's own element makes javac attribute nothing. */
  private TypeElement find(Item item) {
    return (TypeElement) trees.getElement(item.path);
  }
}
