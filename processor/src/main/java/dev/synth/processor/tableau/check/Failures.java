package dev.synth.processor.tableau.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects failures, each with the first state in which it shows. */
final class Failures {
  private final Monitored states;
  private final Map<String, Integer> firstStates = new LinkedHashMap<>();

  Failures(Monitored states) {
    this.states = states;
  }

  void add(String what, int state) {
    firstStates.putIfAbsent(what, state);
  }

  boolean isEmpty() {
    return firstStates.isEmpty();
  }

  List<String> list() {
    return firstStates.entrySet().stream()
        .map(entry -> entry.getKey() + ", in the state " + states.describe(entry.getValue()))
        .toList();
  }
}
