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

  /**
   * A run that shows why specs cannot be met.
   *
   * @param start the shared fields' first values
   * @param omitted how many turns are left out from the middle
   * @param stuck the steps that threads wait for at the end, if they can never take them
   * @param ending a sentence on what is wrong at the end
   */
  public record Schedule(
      String start, List<Turn> turns, int omitted, List<Turn> stuck, String ending) {}

  /**
   * What one thread does.
   *
   * @param reason why no guard helps here
   * @param state the shared fields' values afterwards
   */
  public record Turn(String thread, int line, String action, String reason, String state) {}
}
