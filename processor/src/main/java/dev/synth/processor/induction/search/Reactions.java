package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.Generalisation;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the monitor does at each event: whom it wakes, what it notes, and when it breaks. */
final class Reactions {
  /** What an event means when one group's thread causes it. */
  private static final class Share {
    final Set<Expr> atRisk = Collections.newSetFromMap(new IdentityHashMap<>());
    final List<Expr> checks = new ArrayList<>();
    final Map<Location, Set<Integer>> woken = new LinkedHashMap<>();
    List<Integer> watches = List.of();

    void wake(Gateway waiter) {
      woken
          .computeIfAbsent(Assembly.location(waiter), key -> new TreeSet<>())
          .add(waiter.stage().group.thread());
    }
  }

  /** A reaction in the making. */
  private static final class Draft {
    final Set<Integer> origins = new TreeSet<>();
    final List<Transition> ways = new ArrayList<>();
    final Map<Integer, Share> shares = new TreeMap<>();

    Share of(Group group) {
      return shares.computeIfAbsent(Math.max(group.thread(), 0), key -> new Share());
    }
  }

  final Map<Event, Reaction> reactions = new LinkedHashMap<>();
  final Map<Event, Map<Location, List<Set<Integer>>>> audiences = new HashMap<>();
  final Map<Event, List<Arbitration.Note>> notes = new LinkedHashMap<>();

  /** The ways that may break the monitor. */
  private final Set<Transition> breaking = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Guards guards;
  private final Theory theory;
  private final Census census;
  private final Preconditions preconditions;
  private final Map<Event, Draft> drafts = new LinkedHashMap<>();
  private final List<Gateway> asking;

  /**
   * @param fatal the faults that must break the monitor whatever the state
   */
  Reactions(
      Guards guards,
      Preconditions preconditions,
      List<Proof.Drain> drains,
      List<Transition> fatal) {
    this.guards = guards;
    this.preconditions = preconditions;
    theory = guards.theory;
    census = theory.census;
    asking = census.gateways().stream().filter(gateway -> gateway.step().asks() != null).toList();
    for (Stage stage : census.stages()) {
      noteSilentMoves(stage);
      census.transitions(stage).forEach(this::note);
    }
    drains.forEach(this::noteLeavingTheLine);
    Set<Transition> deadly = Collections.newSetFromMap(new IdentityHashMap<>());
    deadly.addAll(fatal);
    drafts.values().forEach(draft -> breakOn(deadly, draft));
    drafts.forEach(this::finish);
  }

  /** Whether an exception in a stage may break the monitor, at once or as it is thrown on. */
  boolean isFragile(Stage stage) {
    return census.transitions(stage).stream()
        .filter(way -> way.isFault() || way.kind() == Move.Kind.ABORT)
        .anyMatch(
            way ->
                breaking.contains(way)
                    || census.ways(census.onwardFrom(way.to())).stream()
                        .anyMatch(later -> census.isOrdinary(later) && breaking.contains(later)));
  }

  /**
   * The monitor tells an event's ways apart by the thread, or else by where it comes from. The
   * latter takes along the ways of the method's other threads.
   */
  private void breakOn(Set<Transition> fatal, Draft draft) {
    Set<Group> spared = new HashSet<>();
    draft.ways.stream()
        .filter(way -> !fatal.contains(way))
        .forEach(way -> spared.add(way.from().group));
    for (Transition way : draft.ways.stream().filter(fatal::contains).toList()) {
      breaking.add(way);
      if (spared.isEmpty() || spared.contains(way.from().group)) {
        draft.origins.removeAll(origins(way));
      } else {
        draft.of(way.from().group).checks.add(Exprs.FALSE);
      }
    }
    for (Transition way : draft.ways) {
      if (fatal.contains(way) || !draft.origins.containsAll(origins(way))) {
        breaking.add(way);
        requireAvoidable(way);
      }
    }
  }

  private void requireAvoidable(Transition way) {
    if (census.isOrdinary(way) && census.isOrdinary(way.from())) {
      throw new Failure(
          false,
          "an exception that must break the monitor looks just like one that "
              + way.from().group.name()
              + " is meant to throw");
    }
  }

  private Draft draft(Stage stage, int via, Move.Kind kind) {
    Event event = new Event(new Location(stage.group.routine().key(), via), kind);
    return drafts.computeIfAbsent(event, key -> new Draft());
  }

  private static List<Integer> running(Stage stage) {
    return stage.region.positions().stream()
        .filter(position -> stage.group.routine().stop(position) instanceof Instruction.Running)
        .toList();
  }

  private static List<Integer> origins(Transition way) {
    return way.isStep() ? List.of(way.via()) : running(way.from());
  }

  private void noteSilentMoves(Stage stage) {
    Routine routine = stage.group.routine();
    for (int index : routine.indicesOf(Instruction.Checkpoint.class)) {
      Instruction.Checkpoint point = (Instruction.Checkpoint) routine.code().get(index);
      if (!point.endsStretch() && stage.region.positions().contains(point.next())) {
        draft(stage, index, Move.Kind.REACH).origins.addAll(running(stage));
      }
    }
    for (int step : stage.steps) {
      draft(stage, step, Move.Kind.REACH).origins.addAll(running(stage));
      draft(stage, step, Move.Kind.GIVE_UP).origins.add(step);
    }
  }

  private void note(Transition way) {
    Draft draft = draft(way.from(), way.via(), way.kind());
    draft.origins.addAll(origins(way));
    draft.ways.add(way);
    Share share = draft.of(way.from().group);
    share.watches = census.history.setBy(way);
    for (Expr invariant : way.isFault() ? preconditions.touched(way) : List.<Expr>of()) {
      int broken = theory.logic.andNot(guards.going(way), theory.after(way, invariant));
      if (theory.isPossible(broken)) {
        breaking.add(way);
        if (share.atRisk.add(invariant)) {
          share.checks.add(invariant);
        }
      }
    }
    guards.freedBy(way).forEach(share::wake);
    asking.forEach(share::wake);
  }

  private void noteLeavingTheLine(Proof.Drain drain) {
    Stage stage = drain.waiter().stage();
    for (Move.Kind kind : List.of(Move.Kind.TAKE, Move.Kind.ABORT, Move.Kind.GIVE_UP)) {
      drain.rivals().forEach(draft(stage, drain.waiter().index(), kind).of(stage.group)::wake);
    }
  }

  private void finish(Event event, Draft draft) {
    if (draft.origins.isEmpty()) {
      return;
    }
    Routine routine = census.program().routine(event.location().routine());
    Set<Location> wakes = new LinkedHashSet<>();
    draft.shares.values().forEach(share -> wakes.addAll(share.woken.keySet()));
    Expr holds = merged(routine, draft, share -> Exprs.all(share.checks)).orElse(Exprs.TRUE);
    reactions.put(event, new Reaction(draft.origins, Exprs.not(holds), List.of(), wakes));
    audiences.put(event, audiences(routine, draft, wakes));
    List<Arbitration.Note> written = notes(routine, draft);
    if (!written.isEmpty()) {
      notes.put(event, written);
    }
  }

  /** One term for those of the threads that have one. */
  private static Optional<Expr> merged(
      Routine routine, Draft draft, Function<Share, @Nullable Expr> term) {
    Map<Integer, Expr> each = new TreeMap<>();
    draft.shares.forEach(
        (thread, share) ->
            Optional.ofNullable(term.apply(share)).ifPresent(own -> each.put(thread, own)));
    return each.isEmpty() ? Optional.empty() : Optional.of(Generalisation.of(each, routine));
  }

  private List<Arbitration.Note> notes(Routine routine, Draft draft) {
    int most = draft.shares.values().stream().mapToInt(own -> own.watches.size()).max().orElse(0);
    List<Arbitration.Note> written = new ArrayList<>();
    for (int index = 0; index < most; index++) {
      int slot = index;
      Function<IntFunction<Expr>, Expr> part =
          ofWatch ->
              merged(
                      routine,
                      draft,
                      own ->
                          slot < own.watches.size() ? ofWatch.apply(own.watches.get(slot)) : null)
                  .orElseThrow();
      written.add(
          new Arbitration.Note(
              merged(routine, draft, own -> Exprs.truth(slot < own.watches.size())).orElseThrow(),
              part.apply(Exprs::integer),
              part.apply(census.history::next)));
    }
    return written;
  }

  private Map<Location, List<Set<Integer>>> audiences(
      Routine routine, Draft draft, Set<Location> wakes) {
    int movers = census.groups(routine.key()).size();
    Map<Location, List<Set<Integer>>> byStep = new HashMap<>();
    for (Location step : wakes) {
      if (movers > 1 && census.groups(step.routine()).size() > 1) {
        byStep.put(
            step,
            IntStream.range(0, movers)
                .mapToObj(draft.shares::get)
                .map(
                    own -> own == null ? Set.<Integer>of() : own.woken.getOrDefault(step, Set.of()))
                .toList());
      }
    }
    return byStep;
  }
}
