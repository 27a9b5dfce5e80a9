package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.census.Endings;
import dev.synth.processor.induction.census.History;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.regions.Arbitration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each {@code A[p W q]} holds, and the monitor keeps the history as the census defines it. */
final class Histories {
  private final Guarded guarded;
  private final Prover prover;
  private final History history;

  Histories(Guarded guarded, Prover prover) {
    this.guarded = guarded;
    this.prover = prover;
    history = guarded.census.history;
  }

  void check(List<Obligations.Unless> unlesses) {
    prover.require(history.startsKnown(), () -> "the history starts from an input");
    Map<List<Integer>, List<Integer>> byTerms = new HashMap<>();
    for (int index = 0; index < history.watches.size(); index++) {
      History.Watch watch = history.watches.get(index);
      byTerms
          .computeIfAbsent(
              key(watch.startsOpen(), watch.opens(), watch.closes()), key -> new ArrayList<>())
          .add(index);
    }
    for (Obligations.Unless unless : unlesses) {
      Obligations.Goal goal = unless.goal();
      // Before a lasting goal, or wherever it starts anew, it is in force unless the goal holds.
      boolean needsNoBit = !goal.isInitial() || Endings.isLasting(goal.condition());
      List<Integer> watches =
          byTerms.getOrDefault(
              key(
                  goal.isInitial(),
                  goal.isInitial() ? Exprs.FALSE : goal.premise(),
                  goal.condition()),
              List.of());
      prover.require(
          watches.stream()
                  .anyMatch(bit -> prover.follows(history.isInForce(bit), unless.condition()))
              || (needsNoBit && prover.follows(Exprs.not(goal.condition()), unless.condition())),
          () -> "the invariants do not imply " + goal.spec().text());
    }
    guarded.ways().forEach(this::checkNotes);
  }

  private List<Integer> key(boolean startsOpen, Expr opens, Expr closes) {
    return List.of(startsOpen ? 1 : 0, prover.where(opens), prover.where(closes));
  }

  private void checkNotes(Transition way) {
    List<Integer> due = history.setBy(way);
    List<Arbitration.Note> made = guarded.notes(way);
    prover.require(
        Exprs.isTrue(guarded.breaks(way))
            || (made.size() == due.size()
                && IntStream.range(0, due.size()).allMatch(at -> sets(made.get(at), due.get(at)))),
        () -> guarded.describe(way) + " does not keep the history");
  }

  private boolean sets(Arbitration.Note note, int watch) {
    return Exprs.isTrue(note.when())
        && note.index().equals(Exprs.integer(watch))
        && prover.where(note.value()) == prover.where(history.next(watch));
  }
}
