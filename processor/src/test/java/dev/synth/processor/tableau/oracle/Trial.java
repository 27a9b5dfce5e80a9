package dev.synth.processor.tableau.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Observe;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.report.Explanation;
import dev.synth.processor.tableau.Subject;
import dev.synth.processor.tableau.check.Checker;
import dev.synth.processor.tableau.synthesis.Conflict;
import dev.synth.processor.tableau.synthesis.Controller;
import dev.synth.processor.tableau.synthesis.Synthesizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts one class through synthesis, and compares all that comes out with the oracles. */
final class Trial {
  /** What a class turned out to exercise. */
  enum Trait {
    REALIZABLE,
    UNREALIZABLE,
    NEEDS_HOLDS,
    NEEDS_MEMORY,
    MAY_BREAK,
    EXACT_INVARIANTS,
    EXACT_RESPONSES,
    LIMITED_REALIZABLE,
    LIMITED_UNREALIZABLE,
    /** Other formulas, realizable, and the search finds a controller too. */
    SEARCH_FOUND,
    /** Other formulas, unrealizable, and the search rules out every controller without memory. */
    SEARCH_RULED_OUT,
    SEARCH_RULED_OUT_ONE_BIT,
    SEARCH_GAVE_UP,
    TOO_LARGE_TO_SEARCH
  }

  private static final int MOST_STATES_TO_SEARCH = 200;
  private static final int TRIES = 200;

  private final Subject subject;
  private final Explicit model;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  private Trial(Subject subject) {
    this.subject = subject;
    model = new Explicit(subject.space());
  }

  static Set<Trait> run(Subject subject) {
    Trial trial = new Trial(subject);
    trial.run();
    return trial.traits;
  }

  private void run() {
    Optional<Controller> controller = subject.synthesizer().synthesize(subject.specs());
    traits.add(controller.isPresent() ? Trait.REALIZABLE : Trait.UNREALIZABLE);
    Optional<Game> game = Game.solve(model, subject.formulas());
    if (game.isPresent()) {
      traits.add(game.get().hasResponses() ? Trait.EXACT_RESPONSES : Trait.EXACT_INVARIANTS);
      assertThat(controller.isPresent()).as("realizable").isEqualTo(game.get().isRealizable());
    } else if (model.size() > MOST_STATES_TO_SEARCH) {
      traits.add(Trait.TOO_LARGE_TO_SEARCH);
    } else {
      compareWithSearch(controller);
    }
    if (controller.isEmpty()) {
      checkConflict();
    } else if (subject.owner().observe() == Observe.SHARED) {
      checkLimited();
    } else {
      GuardedRegions regions = checked(controller.get());
      game.ifPresent(solved -> Replay.assertMostPermissive(model, solved, regions));
    }
  }

  private GuardedRegions checked(Controller controller) {
    GuardedRegions regions = subject.decompose(controller);
    assertThat(Checker.check(regions, subject.specs(), Subject.budget()).failures()).isEmpty();
    note(
        Trait.NEEDS_HOLDS,
        regions.guards().values().stream().anyMatch(guard -> !Exprs.isTrue(guard.condition())));
    note(Trait.NEEDS_MEMORY, AddedState.of(regions).hasMemory());
    note(
        Trait.MAY_BREAK,
        regions.reactions().values().stream().anyMatch(each -> !Exprs.isFalse(each.breaks())));
    return regions;
  }

  private void compareWithSearch(Optional<Controller> controller) {
    Search.Result result = search(Search.Kind.STATE);
    note(Trait.SEARCH_GAVE_UP, result == Search.Result.GAVE_UP);
    if (controller.isPresent()) {
      note(Trait.SEARCH_FOUND, result == Search.Result.FOUND);
      if (controller.get().memorySize() == 1) {
        assertThat(result).as("search without memory").isNotEqualTo(Search.Result.NONE_EXISTS);
      }
      return;
    }
    Search.Result withBit = search(Search.Kind.STATE_AND_ONE_BIT);
    assertThat(List.of(result, withBit)).as("searches").doesNotContain(Search.Result.FOUND);
    note(Trait.SEARCH_RULED_OUT, result == Search.Result.NONE_EXISTS);
    note(Trait.SEARCH_RULED_OUT_ONE_BIT, withBit == Search.Result.NONE_EXISTS);
  }

  private void checkLimited() {
    Synthesizer.Limited limited = subject.synthesizer().synthesizeLimited(subject.specs());
    if (limited.controller().isPresent()) {
      traits.add(Trait.LIMITED_REALIZABLE);
      GuardedRegions regions = checked(limited.controller().get());
      assertThat(AddedState.of(regions).describe(regions.memory())).isEmpty();
    } else {
      traits.add(Trait.LIMITED_UNREALIZABLE);
      if (limited.wasExhaustive() && model.size() <= MOST_STATES_TO_SEARCH) {
        assertThat(search(Search.Kind.OWN_SIGHT)).isNotEqualTo(Search.Result.FOUND);
      }
    }
  }

  private void checkConflict() {
    StateSpace space = subject.space();
    Synthesizer synthesizer = Subject.synthesizer(space);
    Conflict conflict = synthesizer.explain(subject.specs());
    assertThat(synthesizer.synthesize(conflict.specs())).as("guards for the conflict").isEmpty();
    for (Requirement spare : conflict.specs()) {
      List<Requirement> rest =
          conflict.specs().stream()
              .filter(spec -> !spec.position().equals(spare.position()))
              .toList();
      assertThat(synthesizer.synthesize(rest)).as("guards without %s", spare.text()).isPresent();
    }
    assertThat(conflict.initialStates()).isNotEmpty().isSubsetOf(space.initialStates());
    int state = conflict.initialStates().get(0);
    for (Conflict.Turn turn : conflict.schedule()) {
      assertThat(space.moves(state)).contains(turn.move());
      assertThat(turn.move().isFault()).isFalse();
      state = turn.move().target();
    }
    assertThat(conflict.lastState()).isEqualTo(state);
    assertThat(Explanation.of(subject.owner(), space, conflict, Set.of()).text())
        .startsWith("[synth:unrealizable]");
  }

  private Search.Result search(Search.Kind kind) {
    return Search.run(model, subject.formulas(), kind, TRIES);
  }

  private void note(Trait trait, boolean applies) {
    if (applies) {
      traits.add(trait);
    }
  }
}
