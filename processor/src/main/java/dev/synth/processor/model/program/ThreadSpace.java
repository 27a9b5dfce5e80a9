package dev.synth.processor.model.program;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The states of one thread, each a position and its locals, and the thread's moves among them. */
final class ThreadSpace {
  /** A move as the thread sees it, to a shared valuation and one of its own states. */
  record Transition(Move.Kind kind, int via, boolean isFault, int shared, int local) {}

  /** The shared valuation of a move that leaves it alone. */
  static final int UNCHANGED = -1;

  /** How a path through opaque code got where it is, from the most ordinary to the least. */
  private enum Manner {
    NORMAL,
    THROWN,
    MISHAP
  }

  private record Visit(int instruction, int locals, Manner manner) {}

  private final Actor actor;
  private final Routine routine;
  private final Store sharedStore;
  private final Store localStore;
  private final Budget budget;
  private final Tuples states = new Tuples(2);
  private final Tuples situations = new Tuples(2);
  private final List<List<Transition>> transitions = new ArrayList<>();

  ThreadSpace(Actor actor, Store sharedStore, Budget budget) {
    this.actor = actor;
    this.routine = actor.routine();
    this.sharedStore = sharedStore;
    this.localStore = new Store(routine.locals());
    this.budget = budget;
  }

  int initial() {
    return states.intern(Routine.ABSENT, localStore.intern(localStore.zeros()));
  }

  int position(int state) {
    return states.get(state, 0);
  }

  long local(int state, Variable variable) {
    return localStore.read(states.get(state, 1), variable, 0);
  }

  Map<Variable, Long> spread() {
    return localStore.spread();
  }

  List<Transition> transitions(int state, int shared) {
    Instruction.Stop stop = routine.stop(position(state));
    int situation = situations.intern(state, stop instanceof Instruction.Step ? shared : UNCHANGED);
    if (situation == transitions.size()) {
      transitions.add(
          stop instanceof Instruction.Step step
              ? steps(position(state), step, states.get(state, 1), shared)
              : silentMoves(stop, states.get(state, 1), shared));
    }
    return transitions.get(situation);
  }

  private List<Transition> steps(int position, Instruction.Step step, int locals, int shared) {
    Map<Transition, Manner> found = new LinkedHashMap<>();
    for (Execution.Outcome outcome : run(step.effect(), step.exits(), shared, locals)) {
      boolean thrown = outcome.target() == Execution.THROWN;
      int state = stateAt(thrown ? step.unwinding() : outcome.target(), outcome.locals());
      Move.Kind kind = thrown ? Move.Kind.ABORT : Move.Kind.TAKE;
      note(
          found,
          new Transition(kind, position, false, outcome.shared(), state),
          after(Manner.NORMAL, outcome));
    }
    List<Transition> moves = classify(found);
    if (moves.stream().allMatch(Transition::isFault)) {
      moves.clear();
    }
    if (routine.method().has(Method.Trait.INTERRUPTIBLE)) {
      int state = stateAt(step.unwinding(), locals);
      moves.add(new Transition(Move.Kind.GIVE_UP, position, true, UNCHANGED, state));
    }
    return moves;
  }

  private List<Transition> silentMoves(Instruction.Stop from, int locals, int shared) {
    Map<Transition, Manner> found = new LinkedHashMap<>();
    Set<Visit> seen = new HashSet<>();
    Deque<Visit> open = new ArrayDeque<>();
    from.successors().forEach(next -> open.add(new Visit(next, locals, Manner.NORMAL)));
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      if (!seen.add(visit)) {
        continue;
      }
      budget.states(seen.size());
      Instruction instruction = routine.code().get(visit.instruction());
      if (instruction instanceof Instruction.Compute compute) {
        for (Execution.Outcome outcome :
            run(compute.effect(), compute.exits(), shared, visit.locals())) {
          int next = outcome.target() == Execution.THROWN ? compute.raise() : outcome.target();
          open.add(new Visit(next, alive(next, outcome.locals()), after(visit.manner(), outcome)));
        }
      } else if (instruction instanceof Instruction.Fork fork) {
        fork.successors()
            .forEach(next -> open.add(new Visit(next, visit.locals(), visit.manner())));
      } else {
        int position =
            instruction instanceof Instruction.Checkpoint point
                ? point.next()
                : visit.instruction();
        int state = stateAt(position, visit.locals());
        note(
            found,
            new Transition(Move.Kind.REACH, visit.instruction(), false, UNCHANGED, state),
            visit.manner());
      }
    }
    return classify(found);
  }

  private Set<Execution.Outcome> run(
      Effect effect, List<Instruction.Exit> exits, int shared, int locals) {
    return new Execution(sharedStore, shared, localStore, locals, actor.index())
        .run(effect, exits, budget);
  }

  private static Manner after(Manner before, Execution.Outcome outcome) {
    if (outcome.isMishap() || before == Manner.MISHAP) {
      return Manner.MISHAP;
    }
    return outcome.target() == Execution.THROWN ? Manner.THROWN : before;
  }

  private static void note(Map<Transition, Manner> found, Transition transition, Manner manner) {
    found.merge(transition, manner, (a, b) -> a.compareTo(b) < 0 ? a : b);
  }

  /** A throw is a fault if the thread could have done otherwise. */
  private static List<Transition> classify(Map<Transition, Manner> found) {
    Manner ordinary = found.containsValue(Manner.NORMAL) ? Manner.NORMAL : Manner.THROWN;
    List<Transition> moves = new ArrayList<>();
    found.forEach(
        (move, manner) ->
            moves.add(
                new Transition(
                    move.kind(), move.via(), manner != ordinary, move.shared(), move.local())));
    return moves;
  }

  private int stateAt(int position, int locals) {
    return states.intern(position, alive(position, locals));
  }

  /** Forgets the locals that no longer matter, so that they do not tell states apart. */
  private int alive(int instruction, int locals) {
    long[] values = localStore.zeros();
    for (Variable variable : routine.live().get(instruction)) {
      values[localStore.offset(variable)] = localStore.read(locals, variable, 0);
    }
    return localStore.intern(values);
  }
}
