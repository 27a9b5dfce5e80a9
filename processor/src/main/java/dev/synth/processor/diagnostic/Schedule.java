package dev.synth.processor.diagnostic;

import java.util.ArrayList;
import java.util.List;

/**
 * A run that shows why specs cannot be met.
 *
 * @param start the shared fields' first values
 * @param omitted how many turns are left out from the middle
 * @param stuck the steps at which threads are held at the end
 * @param ending a sentence on what is wrong at the end
 */
public record Schedule(
    String start, List<Turn> turns, int omitted, List<Turn> stuck, String ending) {
  /** The reason for a move that is no step. */
  public static final String UNCONTROLLED = "no guard can prevent it";

  /** Advice for a run that leaves a thread waiting for one that has ended. */
  public static final String OUTLASTING =
      "If a thread can outlast the one that it waits for, end its loop on a shared flag, or make"
          + " the method an @Operation.";

  private static final int MOST_TURNS = 30;

  /**
   * What one thread does.
   *
   * @param reason why it is not held
   * @param state the shared fields' values afterwards
   */
  public record Turn(String thread, int line, String action, String reason, String state) {
    /** A step that a thread cannot take. */
    public static Turn held(String thread, int line, String action) {
      return new Turn(thread, line, action, "waits here", "");
    }

    /** Who, and where. */
    public String subject() {
      return thread + " at line " + line + " (" + action + ")";
    }
  }

  /**
   * Keeps the two ends of a long run.
   *
   * @param end the shared fields' last values
   * @param outcome a clause on what is wrong then
   */
  public static Schedule of(
      String start, List<Turn> run, List<Turn> stuck, String end, String outcome) {
    List<Turn> turns = new ArrayList<>(run);
    int omitted = Math.max(0, turns.size() - MOST_TURNS);
    if (omitted > 0) {
      turns.subList(MOST_TURNS / 2, MOST_TURNS / 2 + omitted).clear();
    }
    String when =
        (turns.isEmpty() ? "From the start" : "Then") + (end.isEmpty() ? "" : ", with " + end);
    return new Schedule(start, turns, omitted, stuck, when + ", " + outcome + ".");
  }

  /** Whether the omitted turns come just before this one. */
  public boolean isCutBefore(int turn) {
    return omitted > 0 && turn == turns.size() / 2;
  }

  /** As an error message has it. */
  public String text() {
    List<String> lines =
        new ArrayList<>(turns.isEmpty() ? List.of() : List.of("A schedule that shows why:"));
    for (int index = 0; index < turns.size(); index++) {
      if (isCutBefore(index)) {
        lines.add("    ... " + omitted + " more moves ...");
      }
      Turn turn = turns.get(index);
      lines.add(
          "    "
              + turn.thread
              + ", line "
              + turn.line
              + ": "
              + turn.action
              + " ("
              + turn.reason
              + ")");
    }
    lines.add(ending);
    return String.join("\n", lines);
  }
}
