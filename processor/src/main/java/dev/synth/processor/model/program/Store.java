package dev.synth.processor.model.program;

import dev.synth.processor.model.logic.Variable;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Numbers the valuations of some variables, and counts the values that each has had. */
final class Store {
  private final Map<Variable, Integer> offsets = new LinkedHashMap<>();
  private final List<long[]> valuations = new ArrayList<>();
  private final Map<LongBuffer, Integer> numbers = new HashMap<>();
  private final int width;

  Store(List<Variable> variables) {
    int next = 0;
    for (Variable variable : variables) {
      offsets.put(variable, next);
      next += variable.cells();
    }
    width = next;
  }

  long[] zeros() {
    return new long[width];
  }

  int offset(Variable variable) {
    return Objects.requireNonNull(offsets.get(variable), variable.name());
  }

  /** The caller must not change the values afterwards. */
  int intern(long[] values) {
    Integer known = numbers.putIfAbsent(LongBuffer.wrap(values), valuations.size());
    if (known != null) {
      return known;
    }
    valuations.add(values);
    return valuations.size() - 1;
  }

  /** The caller must not change the result. */
  long[] values(int number) {
    return valuations.get(number);
  }

  long read(int number, Variable variable, long index) {
    return index < 0 || index >= variable.cells()
        ? 0
        : values(number)[offset(variable) + (int) index];
  }

  /** For each variable, how many different values it has had. */
  Map<Variable, Long> spread() {
    Map<Variable, Long> spread = new LinkedHashMap<>();
    offsets.forEach(
        (variable, offset) ->
            spread.put(
                variable,
                valuations.stream()
                    .flatMapToLong(
                        values -> Arrays.stream(values, offset, offset + variable.cells()))
                    .distinct()
                    .count()));
    return spread;
  }
}
