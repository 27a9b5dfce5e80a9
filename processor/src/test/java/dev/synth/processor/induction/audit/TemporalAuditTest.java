package dev.synth.processor.induction.audit;

import static dev.synth.processor.induction.audit.Spoiled.assertRejected;

import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Spoils the proofs of order, of liveness and of cycles of waiting. */
class TemporalAuditTest {
  private static final String TOKEN =
      """
      @Synthesize @Spec("forall i in p: AG (p[i]@work -> turn == i)")
      @Spec("forall i in p: AG (wants(p[i]@work) -> AF p[i]@work)")
      class Token {
        @Shared @Range(min = 0, max = 3) private int turn;
        @ThreadMethod(count = 4) void p(@Id int me) {
          while (true) { work: {} turn = (me + 1) % 4; }
        }
      }
      """;
  private static final String FORKS =
      """
      @Synthesize @Spec("forall i in p: AG held[i] <= 1")
      class Forks {
        @Shared private final int[] held = new int[4];
        @ThreadMethod(count = 4) void p(@Id int me) {
          while (true) { held[me]++; held[(me + 1) % 4]++; drop(me); }
        }
        @Atomic private void drop(int me) { held[me]--; held[(me + 1) % 4]--; }
      }
      """;
  private static final String HUNGRY =
      """
      @Synthesize @Spec("AG count(p@eat) <= 1") @Spec("forall i in p: AG (p[i]@think -> AF p[i]@eat)")
      class Hungry {
        @ThreadMethod(count = 3) void p(Runnable idea) { while (true) { think: idea.run(); eat: {} } }
      }
      """;
  private static final String STOCK =
      """
      @Synthesize @Spec("AG (0 <= stock && stock <= 9)") @Spec("AG (stock > 0 -> AF take@use)")
      @Spec("EF stock == 3")
      class Stock {
        @Shared private int stock;
        @ThreadMethod void put() { while (true) { stock++; } }
        @ThreadMethod void take() { while (true) { stock--; use: {} } }
      }
      """;
  private static final String AFTER =
      """
      @Synthesize @Spec("A[!second@work W first@work]")
      class After {
        @ThreadMethod void first() { work: {} }
        @ThreadMethod void second() { work: {} }
      }
      """;

  private static <R> void untie(List<Proof.Knot<R>> knots) {
    Proof.Knot<R> cycle = knots.stream().filter(knot -> knot.stages().size() > 1).findAny().get();
    knots.set(
        knots.indexOf(cycle),
        new Proof.Knot<>(cycle.stages().subList(0, 1), cycle.reasons().subList(0, 1)));
  }

  @Test
  void rejectsAWaiterThatReliesOnWhatIsNotProved() {
    assertRejected(TOKEN, it -> untie(it.proof.rescues()), "(enter work) can be stuck");
    assertRejected(TOKEN, it -> untie(it.proof.passages()), "a thread can stay for ever in p[0]");
  }

  @Test
  void rejectsACycleThatCanJam() {
    assertRejected(
        FORKS,
        it -> it.proof.invariants().remove(it.proof.invariants().size() - 1),
        "can all be held at once");
  }

  @Test
  void rejectsAPromiseThatNothingKeeps() {
    assertRejected(TOKEN, it -> it.proof.passages().clear(), "nothing shows that p[0]");
    assertRejected(
        TOKEN,
        it -> it.guards.replaceAll((step, guard) -> new Guard(guard.condition(), Exprs.TRUE)),
        "giving up at p[0]");
    assertRejected(
        HUNGRY,
        it -> {
          it.proof.drains().clear();
          it.priorities.clear();
        },
        "nothing shows that every run");
  }

  @Test
  void rejectsAFaultThatLeavesAnEventualityPending() {
    assertRejected(
        HUNGRY,
        it -> {
          Transition fault = it.proof.census().departures(it.gateway("leave think").stage()).get(0);
          it.reactions.put(
              Guarded.event(fault),
              new GuardedRegions.Reaction(
                  Set.copyOf(Guarded.origins(fault)), Exprs.FALSE, List.of(), Set.of()));
        },
        "nothing shows that every run");
  }

  @Test
  void rejectsADescentThatDoesNotArrive() {
    assertRejected(
        STOCK,
        it ->
            it.proof
                .descents()
                .replaceAll(
                    (goal, all) ->
                        List.of(
                            new Proof.Descent(
                                all.get(0).cells(), all.get(0).helpful().subList(0, 1)))),
        "nothing shows that every run");
    assertRejected(STOCK, it -> it.proof.recoveries().clear(), "no route shows EF stock == 3");
  }

  @Test
  void rejectsRoundsThatMayGoUnmade() {
    String batch =
        STOCK
            .replace("while (true)", "for (int i = 0; i < 500; i++)")
            .replaceAll("@Spec..(AG .stock > 0|EF).*", "");
    assertRejected(batch, it -> it.proof.standstills().remove(0), "can be stuck");
    assertRejected(
        batch,
        it -> it.guards.replaceAll((step, guard) -> new Guard(guard.condition(), Exprs.TRUE)),
        "can leave its loop early");
    assertRejected(batch, it -> it.guard("stock--", Exprs.FALSE), "a run can end with a thread in");
  }

  @Test
  void rejectsAHistoryThatIsNotKeptOrNotUsed() {
    assertRejected(AFTER, it -> it.notes.clear(), "does not keep the history");
    assertRejected(
        AFTER,
        it -> {
          Event event = it.event("enter work", Move.Kind.TAKE);
          Arbitration.Note note = it.notes.get(event).get(0);
          it.notes.put(
              event, List.of(new Arbitration.Note(note.when(), note.index(), Exprs.FALSE)));
        },
        "does not keep the history");
    assertRejected(AFTER, it -> it.proof.invariants().clear(), "do not imply");
  }
}
