package dev.synth.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** The classes to come back to in a later round. They go by name, as an element lasts one round. */
final class Agenda {
  /** When another look at a class could help. */
  enum Retry {
    NEXT_ROUND,
    /** Once another processor has generated a type. */
    WITH_NEW_TYPES,
    NEVER
  }

  private record Item(String module, String name, Retry retry, Consumer<TypeElement> atTheEnd) {}

  private final Elements elements;
  private final List<Item> items = new ArrayList<>();

  Agenda(Elements elements) {
    this.elements = elements;
  }

  /** Notes a class, with what to do in the last round unless it has been taken up again. */
  void add(TypeElement type, Retry retry, Consumer<TypeElement> atTheEnd) {
    items.add(new Item(moduleOf(type), type.getQualifiedName().toString(), retry, atTheEnd));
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

  /** Empty for the unnamed module, and at a language level that has none. */
  String moduleOf(TypeElement type) {
    ModuleElement module = elements.getModuleOf(type);
    return module == null ? "" : module.getQualifiedName().toString();
  }

  private TypeElement find(Item item) {
    ModuleElement module = elements.getModuleElement(item.module);
    return module == null
        ? elements.getTypeElement(item.name)
        : elements.getTypeElement(module, item.name);
  }
}
