package dev.synth.processor.tableau.synthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Numbers values in the order of their first appearance. */
final class Numbering<T> {
  private final List<T> values = new ArrayList<>();
  private final Map<T, Integer> numbers;

  private Numbering(Map<T, Integer> numbers) {
    this.numbers = numbers;
  }

  static <T> Numbering<T> byEquality() {
    return new Numbering<>(new HashMap<>());
  }

  static <T> Numbering<T> byIdentity() {
    return new Numbering<>(new IdentityHashMap<>());
  }

  int number(T value) {
    Integer known = numbers.putIfAbsent(value, values.size());
    if (known != null) {
      return known;
    }
    values.add(value);
    return values.size() - 1;
  }

  T get(int number) {
    return values.get(number);
  }

  int size() {
    return values.size();
  }
}
