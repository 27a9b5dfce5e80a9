package dev.synth.processor.report;

import dev.synth.processor.diagnostic.Evidence;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.diagnostic.Schedule.Turn;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.Snapshot;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.tableau.synthesis.Conflict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words the error for specs that no guards can meet. */
public final class Explanation {
  private static final int MOST_INPUTS = 5;

  private final StateSpace space;
  private final Conflict conflict;
  private final StringBuilder text = new StringBuilder();

  private Explanation(StateSpace space, Conflict conflict) {
    this.space = space;
    this.conflict = conflict;
  }

  /**
   * For specs that no guards at all can meet.
   *
   * @param omitted the variables that the model left out for their size
   */
  public static Problem of(
      UserClass owner, StateSpace space, Conflict conflict, Set<Variable> omitted) {
    Explanation explanation = new Explanation(space, conflict);
    explanation.specs();
    explanation.inputs();
    Schedule schedule = explanation.schedule();
    explanation.line(schedule.text());
    explanation.remedy();
    if (!omitted.isEmpty()) {
      explanation.line(
          "This treats " + Growth.names(omitted) + ", which can take many values, as opaque.");
    }
    Position position =
        conflict.specs().isEmpty() ? owner.position() : conflict.specs().get(0).position();
    return Problem.error(Tag.UNREALIZABLE, position, explanation.text.toString())
        .with(new Evidence(positions(conflict.specs()), Optional.of(schedule)));
  }

  /** For specs that guards could meet, but not with the program's shared fields alone. */
  public static Problem unobservable(
      UserClass owner, List<Requirement> specs, GuardedRegions unlimited, boolean isProved) {
    List<Expr> guards =
        unlimited.guards().values().stream().map(GuardedRegions.Guard::condition).toList();
    List<String> needed =
        new ArrayList<>(AddedState.of(unlimited, guards).describe(unlimited.memory()));
    if (needed.isEmpty()) {
      needed.add("who has waited longest, and where the threads are when one throws");
    }
    String verdict =
        isProved
            ? "no guards over the @Shared fields and a thread's own locals can meet"
            : "the search gave up, without a proof that there are none, on guards over the @Shared"
                + " fields and a thread's own locals that meet";
    return Problem.error(
            Tag.UNREALIZABLE,
            specs.isEmpty() ? owner.position() : specs.get(0).position(),
            "under Observe.SHARED, "
                + verdict
                + list(specs)
                + "\nSharing this would be enough: "
                + String.join(", ", needed)
                + ".\nRecord it in a @Shared field, or use Observe.ALL.")
        .with(Evidence.blaming(positions(specs)));
  }

  private static List<Position> positions(List<Requirement> specs) {
    return specs.stream().map(Requirement::position).toList();
  }

  private static String list(List<Requirement> specs) {
    return specs.isEmpty()
        ? " the built-in guarantees"
        : specs.stream().map(spec -> "\n    " + spec.text()).collect(Collectors.joining());
  }

  private void specs() {
    List<Requirement> specs = conflict.specs();
    String stuck = space.program().isFair() ? "a thread" : "every thread";
    if (specs.isEmpty()) {
      text.append("no synchronization keeps every step within its ranges and array bounds");
      text.append(" without leaving ").append(stuck).append(" stuck for good");
    } else {
      text.append("no synchronization meets ")
          .append(specs.size() == 1 ? "this spec" : "these specs together");
      text.append(" without leaving ").append(stuck).append(" stuck for good:").append(list(specs));
    }
  }

  private void inputs() {
    List<String> valuations =
        conflict.initialStates().stream()
            .limit(MOST_INPUTS)
            .map(state -> new Snapshot(space, state).inputs())
            .toList();
    if (valuations.get(0).isEmpty()) {
      return;
    }
    int more = conflict.initialStates().size() - valuations.size();
    line(
        "It fails for the inputs: "
            + String.join("; ", valuations)
            + (more > 0 ? "; and " + more + " more" : ""));
  }

  private String fields(int state) {
    return new Snapshot(space, state).fields();
  }

  private Schedule schedule() {
    List<Turn> turns =
        conflict.schedule().stream()
            .filter(turn -> turn.reason() != Conflict.Reason.SILENT)
            .map(this::describe)
            .toList();
    List<Turn> stuck = conflict.ending() == Conflict.Ending.STUCK ? waiting() : List.of();
    String spec = conflict.culprit().map(Requirement::text).orElse("one of the specs");
    String outcome =
        switch (conflict.ending()) {
          case VIOLATED -> spec + " is false";
          case STUCK ->
              stuck.stream().map(Turn::subject).collect(Collectors.joining(" or "))
                  + " can never go on";
          case PUT_OFF ->
              "opaque code or the scheduler can put off for ever what " + spec + " demands";
          case NO_WITNESS -> "no run is as " + spec + " demands";
        };
    return Schedule.of(
        fields(conflict.initialStates().get(0)),
        turns,
        stuck,
        fields(conflict.lastState()),
        outcome);
  }

  private Turn describe(Conflict.Turn turn) {
    Move move = turn.move();
    Actor actor = space.actors().get(move.thread());
    Instruction.Source source = actor.routine().source(move.via());
    String reason =
        switch (turn.reason()) {
          case SILENT, CHOSEN -> Schedule.UNCONTROLLED;
          case NO_BETTER_STEP -> "no other step here does better";
          case CANNOT_WAIT -> "held, it would wait for ever";
        };
    return new Turn(
        actor.name(),
        source.position().line(),
        turn.reason() == Conflict.Reason.CHOSEN
            ? "comes to `"
                + source.text()
                + "`"
                + new Snapshot(space, move.target()).withLocals(move.thread())
            : source.text(),
        reason,
        fields(move.target()));
  }

  private List<Turn> waiting() {
    List<Turn> waits = new ArrayList<>();
    for (int thread = 0; thread < space.actors().size(); thread++) {
      if (space.stop(conflict.lastState(), thread) instanceof Instruction.Step step) {
        Instruction.Source source = step.source();
        String name = space.actors().get(thread).name();
        waits.add(Turn.held(name, source.position().line(), source.text()));
      }
    }
    return waits;
  }

  private void remedy() {
    boolean someoneLeft =
        IntStream.range(0, space.actors().size())
            .mapToObj(thread -> space.stop(conflict.lastState(), thread))
            .anyMatch(
                stop ->
                    stop instanceof Instruction.Finished
                        || (stop instanceof Instruction.Step step
                            && step.kind() == Instruction.Step.Kind.END));
    boolean endsAtFinish =
        !conflict.schedule().isEmpty()
            && isEnd(conflict.schedule().get(conflict.schedule().size() - 1).move());
    line("Weaken a spec, or change the code so that it can be met.");
    if (space.actors().size() > 1 && !endsAtFinish && (someoneLeft || endsInLoop())) {
      line(Schedule.OUTLASTING);
    }
  }

  /** Whether the last move is a step that its thread may want to take again and again. */
  private boolean endsInLoop() {
    if (conflict.schedule().isEmpty()) {
      return false;
    }
    Move move = conflict.schedule().get(conflict.schedule().size() - 1).move();
    Routine routine = space.actors().get(move.thread()).routine();
    int node = routine.code().get(move.via()) instanceof Instruction.Step step ? step.node() : -1;
    return routine.method().nodes().stream()
        .limit(Math.max(0, node))
        .anyMatch(part -> part.action() instanceof Action.Loop loop && loop.latch() >= node);
  }

  private boolean isEnd(Move move) {
    return move.isStep()
        && space.actors().get(move.thread()).routine().step(move.via()).kind()
            == Instruction.Step.Kind.END;
  }

  private void line(String line) {
    text.append('\n').append(line);
  }
}
