package dev.synth.processor.diagnostic;

import java.util.List;
import java.util.Optional;

/**
 * What a problem's message says, in parts that a report can draw.
 *
 * @param specs the annotations of the specs that are to blame
 */
public record Evidence(List<Position> specs, Optional<Schedule> schedule) {
  public static final Evidence NONE = blaming(List.of());

  public static Evidence blaming(List<Position> specs) {
    return new Evidence(specs, Optional.empty());
  }
}
