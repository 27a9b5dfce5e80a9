package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Program;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** What can be refused before any guard is made. */
final class Outset {
  private Outset() {}

  /** Checks a claim in the initial states, and that it sets no limit on who waits. */
  static void require(Theory theory, Expr claim) {
    Expr condition = withWaiters(theory.census, claim, 0);
    int failing = theory.initiallyFalse(condition);
    if (failing != Diagrams.FALSE) {
      int sure = theory.solver.surely(failing);
      throw new Failure(
          sure != Diagrams.FALSE,
          Notation.show(condition)
              + " is false from the start"
              + Failure.with(theory, sure == Diagrams.FALSE ? failing : sure));
    }
    Set<Region> places =
        Subterms.of(claim).stream()
            .map(Subterms::regionOf)
            .filter(Region.Waiting.class::isInstance)
            .collect(Collectors.toSet());
    if (!places.isEmpty()) {
      IntPredicate floods =
          callers ->
              theory.initiallyFalse(withWaiters(theory.census, claim, callers)) != Diagrams.FALSE;
      String reason =
          "no guard can keep callers from arriving, so an invariant cannot limit who waits";
      if (!floods.test(Group.MOST_CALLERS)) {
        throw new Failure(false, reason);
      }
      Schedule flood = flood(theory.census, claim, places, fewest(floods));
      throw Failure.shownBy(true, reason, budget -> Optional.of(flood));
    }
  }

  static void requireFairness(Program program, Claims claims) {
    if (program.isFair()) {
      return;
    } else if (!claims.promises().isEmpty() || !claims.eventualities().isEmpty()) {
      throw new Failure(false, "under Semantics.PLAIN no waiter is ever bound to move");
    } else if (!program.hasOperations()) {
      throw new Failure(
          false,
          "under Semantics.PLAIN some thread must always be able to move, and a @When that is not"
              + " modelled may never let one");
    }
  }

  /**
   * A condition with so many callers waiting to get into each operation, and nobody else waiting.
   */
  static Expr withWaiters(Census census, Expr condition, int callers) {
    return Subterms.rewrite(
        condition,
        part ->
            Subterms.regionOf(part) instanceof Region.Waiting place
                ? Exprs.integer(entrance(census, place).isPresent() ? callers : 0)
                : part);
  }

  private static Optional<Gateway> entrance(Census census, Region place) {
    return census.gateways().stream()
        .filter(step -> step.stage().isEntrance() && step.step().regions().contains(place))
        .findFirst();
  }

  /** A number of callers that floods where one less does not. */
  private static int fewest(IntPredicate floods) {
    int few = 0;
    int enough = Group.MOST_CALLERS;
    while (enough - few > 1) {
      int middle = (few + enough) / 2;
      if (floods.test(middle)) {
        enough = middle;
      } else {
        few = middle;
      }
    }
    return enough;
  }

  private static Schedule flood(Census census, Expr claim, Set<Region> places, int callers) {
    List<Schedule.Turn> turns =
        places.stream()
            .flatMap(place -> entrance(census, place).stream())
            .sorted(Comparator.comparingInt(step -> step.step().source().position().offset()))
            .map(
                step ->
                    new Schedule.Turn(
                        step.stage().group.name(),
                        step.step().source().position().line(),
                        (callers == 1 ? "a caller comes" : callers + " callers come")
                            + " to `"
                            + step.step().source().text()
                            + "`",
                        Schedule.UNCONTROLLED,
                        ""))
            .toList();
    return Schedule.of("", turns, List.of(), "", Notation.show(claim) + " can be false");
  }
}
