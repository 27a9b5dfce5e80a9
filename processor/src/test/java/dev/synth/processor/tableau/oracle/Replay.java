package dev.synth.processor.tableau.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.Observation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Runs final guards beside a solved game, to see that they hold and break no more than it must. */
final class Replay {
  private record Point(int node, int memory) {}

  private final Explicit model;
  private final Game game;
  private final GuardedRegions regions;
  private final Set<Point> seen = new HashSet<>();
  private final Deque<Point> open = new ArrayDeque<>();

  private Replay(Explicit model, Game game, GuardedRegions regions) {
    this.model = model;
    this.game = game;
    this.regions = regions;
  }

  static void assertMostPermissive(Explicit model, Game game, GuardedRegions regions) {
    Replay replay = new Replay(model, game, regions);
    model.initial.forEach(state -> replay.visit(new Point(game.enter(0, state), 0)));
    while (!replay.open.isEmpty()) {
      Point point = replay.open.remove();
      model.moves(game.state(point.node())).forEach(move -> replay.follow(point, move));
    }
  }

  private void visit(Point point) {
    if (seen.add(point)) {
      open.add(point);
    }
  }

  private void follow(Point point, Move move) {
    Valuation view = model.space.view(game.state(point.node()), move.thread());
    Valuation before = new Observation(view, regions.memory(), point.memory(), null);
    Location via = model.location(move.thread(), move.via());
    int target = game.enter(game.pending(point.node()), move.target());
    if (move.kind() != Move.Kind.REACH
        && !happens(point.node(), move, target, regions.guard(via), before)) {
      return;
    }
    Reaction reaction =
        Objects.requireNonNull(regions.reactions().get(new Event(via, move.kind())));
    Valuation moved = model.space.view(move.target(), move.thread());
    Evaluator after =
        new Evaluator(new Observation(moved, regions.memory(), point.memory(), before));
    assertThat(after.holds(reaction.breaks())).as("%s breaks", move).isEqualTo(!game.wins(target));
    if (game.wins(target)) {
      int memory =
          reaction.updates().stream()
              .filter(update -> after.holds(update.when()))
              .map(update -> (int) after.value(update.value()))
              .findFirst()
              .orElse(point.memory());
      visit(new Point(target, memory));
    }
  }

  private boolean happens(int node, Move move, int target, Guard guard, Valuation view) {
    boolean allowed = Evaluator.holds(guard.condition(), view);
    if (allowed || game.pending(node) == 0) {
      assertThat(allowed).as("%s is allowed", move).isEqualTo(game.isSafe(node, move.thread()));
    }
    if (move.isStep() || allowed) {
      return move.isStep() && allowed;
    }
    boolean givesUp = Evaluator.holds(guard.mayGiveUp(), view);
    assertThat(givesUp).as("%s may give up", move).isEqualTo(game.wins(target));
    return givesUp;
  }
}
