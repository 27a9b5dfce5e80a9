package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.StateSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides whether guards exist that make a program meet its specs, and finds them. */
public final class Synthesizer {
  /** What a search under limited observability came to. */
  public record Limited(Optional<Controller> controller, boolean wasExhaustive) {}

  private final StateSpace space;
  private final long doubted;
  private final Budget budget;

  /**
   * @param approximate the keys of the routines that branch on variables which the model left out
   *     for their size. The specs must then have no existential operator.
   */
  public Synthesizer(StateSpace space, Set<String> approximate, Budget budget) {
    this.space = space;
    this.budget = budget;
    doubted = threadsOf(approximate, space.actors());
  }

  /** A class with more threads than fit a mask is refused once its tableau is asked for. */
  private static long threadsOf(Set<String> routines, List<Actor> actors) {
    long threads = 0;
    for (int thread = 0; thread < Math.min(actors.size(), Shape.MOST_THREADS); thread++) {
      threads |= routines.contains(actors.get(thread).routine().key()) ? Shape.bit(thread) : 0;
    }
    return threads;
  }

  /** Empty if no guards meet the specs. */
  public Optional<Controller> synthesize(List<Requirement> specs) {
    Arena arena = arena(specs, true, budget);
    return new Deletion(arena).isRealizable()
        ? Optional.of(Memory.controller(Extraction.extract(arena, true), space, budget))
        : Optional.empty();
  }

  /** Finds guards that need no shared state beyond the program's own. */
  public Limited synthesizeLimited(List<Requirement> specs) {
    Arena arena = arena(specs, true, budget);
    LimitedObservation search = new LimitedObservation(arena.graph, arena.task);
    Optional<Controller> found =
        search.search().map(model -> Memory.controller(model, space, budget));
    return new Limited(found, search.wasExhaustive());
  }

  /** Why specs that no guards meet cannot be met. */
  public Conflict explain(List<Requirement> specs) {
    List<Requirement> conflict = new ArrayList<>(specs);
    Budget brief = budget.withAtMost(4 * space.size() + 20_000);
    for (int index = specs.size() - 1; index >= 0; index--) {
      Requirement spec = conflict.remove(index);
      if (!isSurelyUnrealizable(conflict, brief)) {
        conflict.add(index, spec);
      }
    }
    Arena arena = arena(conflict, false, budget);
    return new Refutation(arena, new Deletion(arena)).conflict(conflict);
  }

  /** Without a spec that bounds it, a model can be endless; such a spec stays in the conflict. */
  private boolean isSurelyUnrealizable(List<Requirement> specs, Budget brief) {
    try {
      return !new Deletion(arena(specs, false, brief)).isRealizable();
    } catch (LimitExceeded tooLarge) {
      return false;
    }
  }

  private Arena arena(List<Requirement> specs, boolean withFaults, Budget allowance) {
    Closure closure = new Closure(specs.stream().map(Requirement::formula).toList());
    Graph tableau = Tableau.build(space, closure, withFaults, allowance);
    return new Arena(tableau, new Task(space, closure, doubted, allowance), Pins.none(tableau));
  }
}
