package dev.synth.processor.report;

import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.StateSpace;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Says what made a model large. */
public final class Growth {
  private static final int MOST_NAMED = 3;
  private static final int FEW_VALUES = 8;

  private Growth() {}

  public static String of(StateSpace space) {
    List<String> wide =
        space.spread().entrySet().stream()
            .filter(entry -> entry.getValue() > FEW_VALUES)
            .sorted(Map.Entry.<Variable, Long>comparingByValue().reversed())
            .limit(MOST_NAMED)
            .map(entry -> name(entry.getKey()) + " took " + entry.getValue() + " values")
            .toList();
    int count = space.actors().size();
    String threads =
        "The model grows exponentially with its "
            + count
            + " threads; use fewer, or split the class";
    String values = String.join(", ", wide) + "; bound such a variable with @Range or in a spec";
    if (wide.isEmpty()) {
      return count > 1 ? threads : "The model grows with each variable; use fewer";
    }
    return (count > 1 ? threads + ". Also, " : "So far, ") + values;
  }

  /** Variables as specs name them. */
  public static String names(Set<Variable> variables) {
    return variables.stream().map(Growth::name).collect(Collectors.joining(", "));
  }

  private static String name(Variable variable) {
    return variable.isShared() ? variable.name() : variable.method() + "." + variable.name();
  }
}
