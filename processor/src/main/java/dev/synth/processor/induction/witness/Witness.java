package dev.synth.processor.induction.witness;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.diagnostic.Schedule.Turn;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.witness.Stepper.Hop;
import dev.synth.processor.induction.witness.Stepper.Moment;
import dev.synth.processor.induction.witness.Stepper.Wait;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Snapshot;
import dev.synth.processor.model.program.StateSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a run from the start into a scene: a shortest one, or else any that it can steer there.
 */
public final class Witness {
  /**
   * For each of the two searches. States take room for each thread, so wide ones count for more.
   */
  private static final int MOST_STATES = 40_000;

  private static final int MOST_CELLS = 8_000_000;
  private static final int MOST_HELD = 6;

  /** Who may move, and why they are let go. */
  public record Movers(Predicate<Group> include, String reason) {
    public static final Movers ALL = new Movers(group -> true, "the invariants allow it");
  }

  private record Visit(
      Moment moment, @Nullable Visit previous, @Nullable Hop hop, int number, double distance) {}

  private static final Comparator<Visit> OLDEST_FIRST = Comparator.comparingInt(Visit::number);
  private static final Comparator<Visit> NEAREST_FIRST =
      Comparator.comparingDouble(Visit::distance).thenComparing(OLDEST_FIRST.reversed());

  private final Scene scene;
  private final Target target;
  private final Movers movers;
  private final Budget budget;
  private final Stepper stepper;

  private Witness(Scene scene, Target target, Movers movers, Program instance, Budget whole) {
    this.scene = scene;
    this.target = target;
    this.movers = movers;
    budget =
        whole.withAtMost(
            Math.min(
                MOST_STATES * (1 + instance.actors().size() / 20),
                MOST_CELLS / (1 + instance.actors().size())));
    stepper = new Stepper(scene, new StateSpace(instance, budget));
  }

  /**
   * Empty if none is found within a small share of the budget.
   *
   * @param starts the initial states that it may start from
   */
  public static Optional<Schedule> find(Scene scene, int starts, Movers movers, Budget budget) {
    return withinBudget(
        () -> {
          Target target = new Target(scene, starts);
          if (target.isEmpty()) {
            return Optional.empty();
          }
          Program instance = Casting.instance(scene.theory().census, target);
          return Stream.of(OLDEST_FIRST, NEAREST_FIRST)
              .flatMap(
                  order ->
                      withinBudget(
                          () -> new Witness(scene, target, movers, instance, budget).search(order))
                          .stream())
              .findFirst();
        });
  }

  private static Optional<Schedule> withinBudget(Supplier<Optional<Schedule>> search) {
    try {
      return search.get();
    } catch (LimitExceeded tooLarge) {
      return Optional.empty();
    }
  }

  private Optional<Schedule> search(Comparator<Visit> order) {
    Set<Moment> seen = new HashSet<>(List.of(stepper.start()));
    Queue<Visit> open = new PriorityQueue<>(order);
    open.add(new Visit(stepper.start(), null, null, 0, 0));
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      if (scene.waiter() == null && target.contains(stepper.view(visit.moment, 0))) {
        return Optional.of(schedule(visit, List.of(), scene.complaint()));
      }
      for (int thread : stepper.distinctThreads(visit.moment)) {
        Stepper.Prospects prospects = stepper.prospects(visit.moment, thread);
        Optional<Wait> end = prospects.waits().stream().filter(this::isTheEnd).findFirst();
        if (end.isPresent()) {
          return Optional.of(schedule(visit, held(visit.moment, end.get()), outcome(end.get())));
        }
        for (Hop hop :
            movers.include.test(stepper.group(thread)) ? prospects.hops() : List.<Hop>of()) {
          if (seen.add(hop.after())) {
            double distance = target.distance(stepper.view(hop.after(), thread));
            open.add(new Visit(hop.after(), visit, hop, seen.size(), distance));
          }
        }
        budget.states(Math.max(seen.size(), stepper.space.size()));
      }
    }
    return Optional.empty();
  }

  private boolean isTheEnd(Wait wait) {
    return wait.step().equals(scene.waiter())
        && target.contains(stepper.view(wait.moment(), wait.thread()));
  }

  private Schedule schedule(Visit last, List<Turn> held, String outcome) {
    List<Turn> turns = new ArrayList<>();
    for (Visit visit = last; visit != null && visit.hop != null; visit = visit.previous) {
      turns.add(turn(visit.hop));
    }
    Collections.reverse(turns);
    return Schedule.of(fields(stepper.start()), turns, held, fields(last.moment), outcome);
  }

  private String fields(Moment moment) {
    return new Snapshot(stepper.space, moment.state()).fields();
  }

  private Turn turn(Hop hop) {
    Move move = hop.move();
    Actor actor = stepper.space.actors().get(move.thread());
    Instruction.Source source = actor.routine().source(move.via());
    return new Turn(
        actor.name(),
        source.position().line(),
        source.text() + new Snapshot(stepper.space, hop.before()).withLocals(move.thread()),
        move.isStep() ? movers.reason : Schedule.UNCONTROLLED,
        fields(hop.after()));
  }

  /** The waiter, and some others that are under way and are held whatever they come to. */
  private List<Turn> held(Moment moment, Wait waiter) {
    Stream<Wait> others =
        IntStream.range(0, stepper.space.actors().size())
            .filter(thread -> thread != waiter.thread())
            .mapToObj(thread -> stepper.prospects(moment, thread))
            .filter(prospects -> prospects.hops().isEmpty())
            .flatMap(prospects -> prospects.waits().stream().limit(1))
            .filter(wait -> !wait.step().stage().isEntrance());
    return Stream.concat(Stream.of(waiter), others).limit(MOST_HELD).map(this::held).toList();
  }

  private Turn held(Wait wait) {
    Instruction.Source source = wait.step().step().source();
    return Turn.held(
        stepper.space.actors().get(wait.thread()).name(),
        source.position().line(),
        source.text()
            + new Snapshot(stepper.space, wait.moment().state()).withLocals(wait.thread()));
  }

  private String outcome(Wait wait) {
    Expr guard = stepper.guard(wait.step());
    boolean isWorthShowing = !Exprs.isFalse(guard) && Subterms.isSmall(guard);
    return held(wait).subject()
        + (isWorthShowing ? " waits until " + Notation.show(guard) : " is held");
  }
}
