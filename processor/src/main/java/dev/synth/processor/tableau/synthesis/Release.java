package dev.synth.processor.tableau.synthesis;

import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.StateSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lets go of steps that a ranking holds without need. Levels are one order among many, and hold any
 * step that climbs it; this frees each step of a thread that could not, even if never held, put the
 * eventuality off for ever. Where entering or leaving a place could, it is held whenever it is no
 * progress, which makes for a plainer guard than the accidents of the order would.
 */
final class Release {
  private record StepOfThread(int thread, int position) {}

  private final Arena arena;
  private final Ranking ranking;
  private final long[] moving;

  private Release(Arena arena, Ranking ranking) {
    this.arena = arena;
    this.ranking = ranking;
    moving = new long[arena.graph.size()];
  }

  /** The ranking's decisions, with no more holds than they need. */
  static IntFunction<@Nullable Decision> of(Arena arena, Ranking ranking) {
    Release release = new Release(arena, ranking);
    release.freeAll();
    return node -> new Decision(release.choice(node), release.moving[node]);
  }

  private Choice choice(int node) {
    return Objects.requireNonNull(ranking.decision(node)).choice();
  }

  private void freeAll() {
    Map<StepOfThread, Ints> holds = new LinkedHashMap<>();
    for (int node : arena.aliveNodes()) {
      moving[node] = Objects.requireNonNull(ranking.decision(node)).moving();
      long held = arena.moving(node, choice(node)) & ~moving[node];
      for (; held != 0; held &= held - 1) {
        int thread = Long.numberOfTrailingZeros(held);
        int position = arena.task.space().position(arena.graph.get(node).state(), thread);
        holds.computeIfAbsent(new StepOfThread(thread, position), key -> new Ints()).add(node);
      }
    }
    Set<StepOfThread> harmful = new HashSet<>();
    holds.forEach(
        (step, nodes) -> {
          toggle(step, nodes);
          if (hasFairCycle()) {
            toggle(step, nodes);
            harmful.add(step);
          }
        });
    long[] freed = moving.clone();
    Arrays.stream(arena.aliveNodes())
        .filter(ranking::isPending)
        .forEach(node -> holdIdlePlaces(node, harmful));
    // A cycle of freed steps may have been unfair only to a thread that is now held on it.
    if (!Arrays.equals(freed, moving) && hasFairCycle()) {
      System.arraycopy(freed, 0, moving, 0, freed.length);
    }
  }

  private void holdIdlePlaces(int node, Set<StepOfThread> harmful) {
    StateSpace space = arena.task.space();
    int state = arena.graph.get(node).state();
    for (int thread = 0; thread < arena.task.threads(); thread++) {
      long fewer = moving[node] & ~Shape.bit(thread);
      if (fewer != moving[node]
          && space.stop(state, thread) instanceof Instruction.Step step
          && step.kind() == Instruction.Step.Kind.PLACE
          && harmful.contains(new StepOfThread(thread, space.position(state, thread)))
          && !ranking.isProgress(node, choice(node), thread)
          && arena.isValid(node, choice(node), fewer)) {
        moving[node] = fewer;
      }
    }
  }

  private void toggle(StepOfThread step, Ints nodes) {
    for (int index = 0; index < nodes.size(); index++) {
      moving[nodes.get(index)] ^= Shape.bit(step.thread());
    }
  }

  private boolean hasFairCycle() {
    arena.task.budget().check();
    Components.Edges edges =
        (node, action) -> forEachMove(node, (thread, next) -> action.accept(next));
    BitSet members = new BitSet();
    for (int[] component : Components.of(moving.length, ranking::isPending, edges)) {
      Arrays.stream(component).forEach(members::set);
      long[] movers = {0};
      long alwaysAble = -1;
      for (int node : component) {
        alwaysAble &= moving[node];
        forEachMove(node, (thread, next) -> movers[0] |= members.get(next) ? Shape.bit(thread) : 0);
      }
      if (movers[0] != 0 && (!arena.task.isFair() || (alwaysAble & ~movers[0]) == 0)) {
        return true;
      }
      Arrays.stream(component).forEach(members::clear);
    }
    return false;
  }

  private interface MoveAction {
    void accept(int thread, int target);
  }

  private void forEachMove(int node, MoveAction action) {
    Shape shape = arena.graph.get(node).shape();
    int[] targets = choice(node).targets;
    for (int move = 0; move < shape.size(); move++) {
      if (shape.isTaken(move, moving[node])) {
        action.accept(shape.thread(move), targets[move]);
      }
    }
  }
}
