package dev.synth.processor.tableau.guards;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.tableau.Classics;
import dev.synth.processor.tableau.Subject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DecompositionTest {
  /** The guards that are not always true, each after its method's name. */
  private static List<String> holds(GuardedRegions regions) {
    return regions.guards().entrySet().stream()
        .filter(entry -> !Exprs.isTrue(entry.getValue().condition()))
        .map(
            entry ->
                method(regions, entry.getKey())
                    + ": "
                    + Notation.show(entry.getValue().condition()))
        .toList();
  }

  private static String method(GuardedRegions regions, Location location) {
    return regions.program().routine(location.routine()).method().name();
  }

  private static List<String> added(GuardedRegions regions) {
    return AddedState.of(regions).describe(regions.memory());
  }

  @Test
  void guardsUseTheWordsOfTheSpec() {
    GuardedRegions regions = Classics.SHELF.subject().regions();
    assertThat(holds(regions)).containsExactly("baker: stock < SHELF", "buyer: stock > 0");
    // Only to know when the last buyer has thrown, which leaves the baker stuck.
    assertThat(added(regions)).containsExactly("finished(buyer)");
  }

  @Test
  void aStepWakesOnlyThoseWhomItCanFree() {
    GuardedRegions regions = Classics.SHELF.subject().regions();
    assertThat(
            regions.reactions().entrySet().stream()
                .flatMap(
                    entry ->
                        entry.getValue().wakes().stream()
                            .map(
                                step ->
                                    method(regions, entry.getKey().location())
                                        + " wakes "
                                        + method(regions, step))))
        .containsExactly("baker wakes buyer", "buyer wakes baker");
  }

  @Test
  void mutualExclusionHoldsOneStepAndSharesOneCounter() {
    GuardedRegions regions = Classics.MUTEX.subject().regions();
    assertThat(holds(regions)).containsExactly("worker: count(worker@critical) == 0");
    assertThat(added(regions)).containsExactly("count(worker@critical)");
  }

  @Test
  void readersDoNotWaitForEachOther() {
    assertThat(holds(Classics.READERS_WRITER.subject().regions()))
        .containsExactly("reader: count(writer@write) == 0", "writer: count(reader@read) == 0");
  }

  @Test
  void onlyTakingTurnsNeedsTheAuxiliaryVariable() {
    assertThat(Classics.values())
        .filteredOn(classic -> AddedState.of(classic.subject().regions()).hasMemory())
        .containsExactly(Classics.FAIR_MUTEX);
  }

  @ParameterizedTest
  @CsvSource({
    "a, b, turn",
    "turn, b, auxiliaryTurn",
    "a, turn, auxiliaryTurn",
    "auxiliaryTurn, turn, auxiliaryTurn2"
  })
  void theAuxiliaryVariableTakesNoNameOfTheUsers(String field, String local, String expected) {
    String source =
        """
        @Synthesize @Spec("AG EF %1$s")
        class Flip {
          @Shared private boolean %1$s;
          @ThreadMethod void p() { while (true) { boolean %2$s = %1$s; %1$s = !%2$s; } }
        }
        """;
    assertThat(Subject.of(source.formatted(field, local)).regions().memory().name())
        .isEqualTo(expected);
  }

  @Test
  void aProgramThatMeetsItsSpecsAnywayGetsNoGuards() {
    GuardedRegions regions =
        Subject.of(
                """
                @Synthesize @Spec("AG (AF a && AF b && EF (a && b))")
                class Apart {
                  @Shared private boolean a;
                  @Shared private boolean b;
                  @ThreadMethod void p() { while (true) { a = !a; } }
                  @ThreadMethod void q() { while (true) { b = !b; } }
                }
                """)
            .regions();
    assertThat(regions.guards()).hasSize(2);
    assertThat(holds(regions)).isEmpty();
    assertThat(added(regions)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theGuardsAreTheSameEveryTime(Classics classic) {
    assertThat(holds(classic.subject().regions())).isEqualTo(holds(classic.subject().regions()));
  }
}
