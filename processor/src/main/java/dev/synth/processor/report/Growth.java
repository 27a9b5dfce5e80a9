package dev.synth.processor.report;

import dev.synth.processor.logic.Variable;
import dev.synth.processor.program.StateSpace;
import java.util.List;
import java.util.Map;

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
            .map(entry -> entry.getKey() + " took " + entry.getValue() + " values")
            .toList();
    String threads = "The model grows exponentially with its " + space.actors().size() + " threads";
    return wide.isEmpty()
        ? threads + "; use fewer, or split the class"
        : threads
            + ", and "
            + String.join(", ", wide)
            + "; bound such a variable with @Range or in a spec";
  }
}
