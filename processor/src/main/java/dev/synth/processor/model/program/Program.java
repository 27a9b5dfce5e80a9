package dev.synth.processor.model.program;

import dev.synth.Semantics;
import dev.synth.processor.model.flow.SharedField;
import java.util.ArrayList;
import java.util.List;

/**
 * The model of one class.
 *
 * @param fields the shared fields that the model tracks
 */
public record Program(Semantics semantics, List<SharedField> fields, List<Routine> routines) {
  /** Every thread, in the order in which the model numbers them. */
  public List<Actor> actors() {
    List<Actor> actors = new ArrayList<>();
    for (Routine routine : routines) {
      for (int index = 0; index < routine.threads(); index++) {
        actors.add(new Actor(routine, index));
      }
    }
    return actors;
  }

  public Routine routine(String key) {
    return routines.stream().filter(routine -> routine.key().equals(key)).findFirst().orElseThrow();
  }

  public boolean hasOperations() {
    return routines.stream().anyMatch(Routine::isOperation);
  }

  public boolean isFair() {
    return semantics == Semantics.FAIR;
  }
}
