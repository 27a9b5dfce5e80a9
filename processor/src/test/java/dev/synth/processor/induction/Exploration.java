package dev.synth.processor.induction;

import dev.synth.processor.flow.Method;
import dev.synth.processor.guards.GuardedRegions;
import dev.synth.processor.guards.GuardedRegions.Event;
import dev.synth.processor.guards.GuardedRegions.Location;
import dev.synth.processor.guards.GuardedRegions.Reaction;
import dev.synth.processor.logic.Evaluator;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.logic.Subterms;
import dev.synth.processor.program.Instruction;
import dev.synth.processor.program.Move;
import dev.synth.processor.program.Program;
import dev.synth.processor.program.Routine;
import dev.synth.processor.program.StateSpace;
import dev.synth.processor.program.Stretches;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the states of a guarded program one by one, by the semantics that the tableau uses. */
final class Exploration {
  final StateSpace space;

  /** For each state that is reached, those that lead to it without a fault. */
  private final Map<Integer, List<Integer>> sources = new LinkedHashMap<>();

  private final GuardedRegions regions;
  private final List<String> failures = new ArrayList<>();

  Exploration(StateSpace space, GuardedRegions regions, boolean withFaults) {
    this.space = space;
    this.regions = regions;
    Deque<Integer> open = new ArrayDeque<>(space.initialStates());
    open.forEach(state -> sources.put(state, new ArrayList<>()));
    while (!open.isEmpty()) {
      int state = open.remove();
      for (Move move : space.moves(state)) {
        if ((move.isFault() && !withFaults)
            || move.kind() == Move.Kind.GIVE_UP
            || (move.isStep() && !allows(state, move.thread()))
            || breaks(state, move)) {
          continue;
        }
        checkWakeUps(state, move);
        if (sources.putIfAbsent(move.target(), new ArrayList<>()) == null) {
          open.add(move.target());
        }
        if (!move.isFault()) {
          sources.get(move.target()).add(state);
        }
      }
    }
  }

  /** The program in which so many threads call each operation over and over. */
  static Program withCallers(Program program, List<Integer> callers) {
    List<Routine> routines = new ArrayList<>();
    for (Routine routine : program.routines()) {
      routines.add(
          routine.isOperation() ? looping(routine, callers.get(routines.size())) : routine);
    }
    return new Program(program.semantics(), program.fields(), routines);
  }

  private static Routine looping(Routine routine, int callers) {
    Method old = routine.method();
    Method method =
        new Method(
            old.key(),
            old.name(),
            old.descriptor(),
            old.position(),
            Method.Role.OPERATION,
            callers,
            old.traits(),
            old.parameters(),
            old.result(),
            old.locals(),
            old.nodes(),
            old.when());
    List<Instruction> code = new ArrayList<>(routine.code());
    code.replaceAll(
        each ->
            each instanceof Instruction.Checkpoint end
                    && routine.stop(end.next()) instanceof Instruction.Finished
                ? new Instruction.Checkpoint(
                    end.name(), end.kind(), end.source(), end.node(), Routine.ABSENT)
                : each);
    return new Routine(method, routine.locals(), routine.watched(), code, routine.live());
  }

  Set<Integer> states() {
    return sources.keySet();
  }

  boolean allows(int state, int thread) {
    Location step = location(thread, space.position(state, thread));
    return Evaluator.holds(regions.guard(step).condition(), space.view(state, thread));
  }

  private Location location(int thread, int index) {
    return new Location(space.actors().get(thread).routine().key(), index);
  }

  private Event event(Move move) {
    return new Event(location(move.thread(), move.via()), move.kind());
  }

  private boolean breaks(int state, Move move) {
    Reaction reaction = regions.reactions().get(event(move));
    return reaction == null
        || !reaction.origins().contains(space.position(state, move.thread()))
        || Evaluator.holds(reaction.breaks(), space.view(move.target(), move.thread()));
  }

  private void checkWakeUps(int state, Move move) {
    for (int thread : waiting(state).filter(other -> other != move.thread()).toList()) {
      if (!allows(state, thread) && allows(move.target(), thread)) {
        Location step = location(thread, space.position(state, thread));
        List<Set<Integer>> audiences =
            regions.arbitration().orElseThrow().audiences().get(event(move)).get(step);
        int mover = space.actors().get(move.thread()).index();
        if (!regions.reactions().get(event(move)).wakes().contains(step)
            || (audiences != null
                && !audiences.get(mover).contains(space.actors().get(thread).index()))) {
          failures.add(event(move) + " does not wake " + step);
        }
      }
    }
  }

  Stream<Integer> waiting(int state) {
    return IntStream.range(0, space.actors().size())
        .filter(thread -> space.isWaiting(state, thread))
        .boxed();
  }

  /** What is wrong with the guards, given that the formula of each spec is some {@code AG p}. */
  List<String> failures(List<Requirement> specs) {
    for (Requirement spec : specs) {
      for (Expr atom : Subterms.atoms(List.of(spec.formula()))) {
        if (!Exprs.isFalse(atom)
            && !states().stream().allMatch(state -> Evaluator.holds(atom, space.view(state, 0)))) {
          failures.add(spec.text() + " fails");
        }
      }
    }
    IntStream.range(0, space.actors().size()).forEach(this::checkNotStuck);
    return failures.stream().distinct().toList();
  }

  private void checkNotStuck(int thread) {
    Routine routine = space.actors().get(thread).routine();
    Set<Integer> exempt =
        routine.isOperation() ? Stretches.of(routine).get(0).positions() : Set.of();
    Set<Integer> hopeful =
        states().stream()
            .filter(
                state ->
                    !space.isWaiting(state, thread)
                        || allows(state, thread)
                        || needsMoreCallers(state))
            .collect(Collectors.toSet());
    Deque<Integer> open = new ArrayDeque<>(hopeful);
    while (!open.isEmpty()) {
      sources.get(open.remove()).stream().filter(hopeful::add).forEach(open::add);
    }
    states().stream()
        .filter(
            state -> !hopeful.contains(state) && !exempt.contains(space.position(state, thread)))
        .findFirst()
        .ifPresent(
            state ->
                failures.add(routine.key() + " is stuck at " + space.stop(state, thread).name()));
  }

  /** Whether all the callers of some operation are held inside it, so no new call can help. */
  private boolean needsMoreCallers(int state) {
    List<Routine> held =
        waiting(state)
            .filter(thread -> !allows(state, thread))
            .map(thread -> space.actors().get(thread).routine())
            .toList();
    return held.stream()
        .anyMatch(
            routine ->
                routine.isOperation()
                    && held.stream().filter(other -> other == routine).count()
                        == routine.threads());
  }
}
