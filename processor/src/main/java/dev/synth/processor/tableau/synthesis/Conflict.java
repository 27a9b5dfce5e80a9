package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Move;
import java.util.List;
import java.util.Optional;

/**
 * Why no guards exist.
 *
 * @param specs a minimal set that cannot be met; empty if the built-in guarantees alone cannot
 * @param initialStates those from which they cannot; the schedule starts at the first
 * @param schedule moves that no guard can usefully prevent
 * @param culprit the spec that the ending is about, if it is about one
 */
public record Conflict(
    List<Requirement> specs,
    List<Integer> initialStates,
    List<Turn> schedule,
    Ending ending,
    int lastState,
    Optional<Requirement> culprit) {

  /** One move of the schedule. */
  public record Turn(Move move, Reason reason) {}

  /** Why the move is in the schedule. */
  public enum Reason {
    /** It is silent, and the thread's only way on. */
    SILENT,
    /** Opaque code chooses it. */
    CHOSEN,
    /** It is a step, and every other step from there fails too. */
    NO_BETTER_STEP,
    /** It is a step, and holding it would leave its thread waiting for ever. */
    CANNOT_WAIT
  }

  /** What is wrong at the end of the schedule. */
  public enum Ending {
    /** A spec is false there. */
    VIOLATED,
    /** A waiting thread's step would leave a range, and nothing can change that. */
    STUCK,
    /** An eventuality can be put off for ever. */
    PUT_OFF,
    /** No run from there is as an existential formula promises. */
    NO_WITNESS
  }
}
