package dev.synth.processor.tableau.guards;

import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.tableau.guards.Survey.Transition;
import dev.synth.processor.tableau.guards.Survey.Wait;
import dev.synth.processor.tableau.synthesis.Controller;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds whom each event must wake: those whom it can let go on, or let give up. */
final class Wakes {
  private final Survey survey;

  /** For each state, a mask of the threads whose guards are false. */
  private final long[] held;

  /** Those of them that may not give up either. */
  private final long[] trapped;

  private final Map<Event, Set<Location>> wakes = new HashMap<>();

  private Wakes(Survey survey) {
    this.survey = survey;
    held = new long[survey.size()];
    trapped = new long[survey.size()];
  }

  /** Events that wake nobody are left out. */
  static Map<Event, Set<Location>> of(Survey survey, Map<Location, Guard> guards) {
    Wakes found = new Wakes(survey);
    survey.waits.forEach(
        (step, waits) -> {
          Guard guard = Objects.requireNonNull(guards.get(step));
          waits.forEach(wait -> found.noteWait(wait, guard));
        });
    survey.forEachTransition(found::noteMove);
    return found.wakes;
  }

  private void noteWait(Wait wait, Guard guard) {
    if (!survey.state(wait.state()).allows(wait.thread())) {
      held[wait.state()] |= 1L << wait.thread();
      if (!Evaluator.holds(guard.mayGiveUp(), survey.view(wait.state(), wait.thread()))) {
        trapped[wait.state()] |= 1L << wait.thread();
      }
    }
  }

  private void noteMove(Event event, Transition move) {
    int from = move.state();
    int to = move.successor();
    if (to == Controller.NONE) {
      return;
    }
    long freed = (held[from] & ~held[to]) | (trapped[from] & ~trapped[to]);
    for (freed &= ~(1L << move.thread()); freed != 0; freed &= freed - 1) {
      wakes
          .computeIfAbsent(event, key -> new LinkedHashSet<>())
          .add(survey.location(move.reached(), Long.numberOfTrailingZeros(freed)));
    }
  }
}
