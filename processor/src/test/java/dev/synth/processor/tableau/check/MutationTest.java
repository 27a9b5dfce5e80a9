package dev.synth.processor.tableau.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import dev.synth.processor.tableau.Classics;
import dev.synth.processor.tableau.Subject;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Corrupts each part of some synthesized guards, one at a time. */
class MutationTest {
  private enum Mutation {
    NO_GUARD,
    OPEN_GUARD,
    SHUT_GUARD,
    NEGATED_GUARD,
    FREE_TO_GIVE_UP,
    NO_REACTION,
    NO_ORIGIN,
    NO_WAKE,
    NEVER_BREAKS,
    ALWAYS_BREAKS,
    NO_UPDATE,
    UPDATE_OUT_OF_DOMAIN
  }

  private final Set<Mutation> tried = EnumSet.noneOf(Mutation.class);

  @Test
  void everyMutantIsRejected() {
    for (Classics classic : Classics.values()) {
      Subject subject = classic.subject();
      GuardedRegions regions = subject.regions();
      assertThat(Checker.check(regions, subject.specs(), Subject.budget()).failures()).isEmpty();
      Mutants mutants = new Mutants(subject, regions);
      regions.guards().forEach(mutants::ofGuard);
      regions.reactions().forEach(mutants::ofReaction);
    }
    assertThat(tried).containsExactly(Mutation.values());
  }

  private final class Mutants {
    private final Subject subject;
    private final GuardedRegions regions;

    Mutants(Subject subject, GuardedRegions regions) {
      this.subject = subject;
      this.regions = regions;
    }

    void ofGuard(Location step, Guard guard) {
      reject(Mutation.NO_GUARD, step, made -> made.guards.remove(step));
      reject(Mutation.SHUT_GUARD, step, new Guard(Exprs.FALSE, guard.mayGiveUp()));
      if (!Exprs.isTrue(guard.condition())) {
        reject(Mutation.OPEN_GUARD, step, Guard.OPEN);
        reject(Mutation.NEGATED_GUARD, step, new Guard(Exprs.not(guard.condition()), Exprs.FALSE));
      }
      if (regions.reactions().containsKey(new Event(step, Move.Kind.GIVE_UP))
          && !Exprs.isTrue(guard.mayGiveUp())) {
        reject(Mutation.FREE_TO_GIVE_UP, step, new Guard(guard.condition(), Exprs.TRUE));
      }
    }

    void ofReaction(Event event, Reaction reaction) {
      if (event.kind() == Move.Kind.GIVE_UP
          && Exprs.isFalse(regions.guard(event.location()).mayGiveUp())) {
        return;
      }
      reject(Mutation.NO_REACTION, event, made -> made.reactions.remove(event));
      for (int origin : reaction.origins()) {
        reject(Mutation.NO_ORIGIN, event, made -> made.withoutOrigin(event, origin));
      }
      for (Location step : reaction.wakes()) {
        reject(Mutation.NO_WAKE, event, made -> made.withoutWaking(event, step));
      }
      if (!Exprs.isFalse(reaction.breaks())) {
        reject(
            Mutation.NEVER_BREAKS,
            event,
            made -> made.wakingEverybody().breaks(event, Exprs.FALSE));
      }
      if (event.kind() == Move.Kind.TAKE) {
        reject(Mutation.ALWAYS_BREAKS, event, made -> made.breaks(event, Exprs.TRUE));
        Update beyond = new Update(Exprs.TRUE, Exprs.integer(-1));
        reject(Mutation.UPDATE_OUT_OF_DOMAIN, event, made -> made.updates(event, beyond));
      }
      if (!reaction.updates().isEmpty()) {
        reject(
            Mutation.NO_UPDATE,
            event,
            made -> regions.reactions().keySet().forEach(made.wakingEverybody()::updates));
      }
    }

    private void reject(Mutation mutation, Location step, Guard guard) {
      reject(mutation, step, made -> made.wakingEverybody().guards.put(step, guard));
    }

    private void reject(Mutation mutation, Record where, Consumer<HandMade> corrupt) {
      HandMade made = new HandMade(subject).like(regions);
      corrupt.accept(made);
      assertThat(made.failures()).as("%s at %s", mutation, where).isNotEmpty();
      tried.add(mutation);
    }
  }
}
