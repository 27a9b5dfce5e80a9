package dev.synth.processor.report;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.report.Diagram.Line;
import dev.synth.processor.report.Diagram.Tone;
import dev.synth.processor.report.Runs.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The settled states of a guarded program and the steps between them, if they are few. */
final class StateChart {
  private static final int MOST_BOXES = 20;
  private static final int MOST_ARROWS = 44;
  private static final int MOST_STATES = 3_000;

  /** Never reached: a limit on time would make the report differ from run to run. */
  private static final Duration NO_TIMEOUT = Duration.ofDays(1);

  /** What tells states apart. Those of interchangeable threads are sorted. */
  private record Key(List<String> values, List<String> threads) {}

  private record Link(int from, int to) {}

  private final GuardedRegions regions;
  private final Runs runs;
  private final StateSpace space;
  private final boolean tellsThreadsApart;
  private final Map<Key, Integer> numbers = new HashMap<>();
  private final List<State> states = new ArrayList<>();

  private StateChart(GuardedRegions regions, Sample sample) {
    this.regions = regions;
    runs = new Runs(regions, sample, new Budget(MOST_STATES, NO_TIMEOUT));
    space = runs.space;
    List<Expr> terms = Runs.decisive(regions);
    space
        .program()
        .routines()
        .forEach(routine -> routine.code().forEach(each -> terms.addAll(each.terms())));
    tellsThreadsApart =
        Subterms.of(terms).stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Self
                        || part instanceof Expr.At
                        || part instanceof Expr.LocalOf);
  }

  static Optional<Diagram> of(GuardedRegions regions, Sample sample) {
    try {
      return new StateChart(regions, sample).explore();
    } catch (LimitExceeded tooLarge) {
      return Optional.empty();
    }
  }

  private Optional<Diagram> explore() {
    runs.starts().forEach(this::number);
    int starts = states.size();
    Map<Link, Set<List<Line>>> labels = new LinkedHashMap<>();
    for (int from = 0; from < states.size(); from++) {
      State state = states.get(from);
      for (Move move : runs.moves(state)) {
        List<State> targets = runs.after(state, move);
        if (targets.isEmpty()) {

          return Optional.empty();
        }
        for (State target : targets) {
          labels
              .computeIfAbsent(new Link(from, number(target)), link -> new LinkedHashSet<>())
              .add(label(move));
        }
      }
      if (states.size() > MOST_BOXES || labels.size() > MOST_ARROWS) {
        return Optional.empty();
      }
    }
    List<Diagram.Box> boxes = new ArrayList<>();
    states.forEach(state -> boxes.add(new Diagram.Box(describe(state), boxes.size() < starts)));
    List<Diagram.Arrow> arrows = new ArrayList<>();
    labels.forEach(
        (link, label) ->
            arrows.add(
                new Diagram.Arrow(
                    link.from(), link.to(), label.stream().flatMap(List::stream).toList())));
    return arrows.isEmpty() ? Optional.empty() : Optional.of(new Diagram(boxes, arrows));
  }

  private int number(State state) {
    List<String> threads = new ArrayList<>();
    for (int thread = 0; thread < space.actors().size(); thread++) {
      Actor actor = space.actors().get(thread);
      String who = actor.routine().key() + " " + (isAnonymous(actor) ? 0 : actor.index());
      threads.add(who + " " + prospects(state, thread) + locals(state, thread));
    }
    threads.sort(Comparator.naturalOrder());
    Key key = new Key(values(state), threads);
    if (numbers.putIfAbsent(key, states.size()) == null) {
      states.add(state);
    }
    return numbers.getOrDefault(key, 0);
  }

  /** Positions in opaque code are alike if they lie in the same places and lead to the same. */
  private String prospects(State state, int thread) {
    Routine routine = space.actors().get(thread).routine();
    int position = space.position(state.number(), thread);
    return routine.stop(position) instanceof Instruction.Running running
        ? routine.destinations(position)
            + " "
            + runs.watchedAt(routine, position)
            + " "
            + place(running)
        : String.valueOf(position);
  }

  private static Optional<String> place(Instruction.Stop stop) {
    return stop.regions().stream()
        .filter(Region.Inside.class::isInstance)
        .map(region -> region.name().isEmpty() ? " inside" : " in " + region.name())
        .min(Comparator.naturalOrder());
  }

  private List<Line> label(Move move) {
    Actor actor = space.actors().get(move.thread());
    Instruction.Source source = actor.routine().source(move.via());
    boolean namesMethod = source.position().equals(actor.routine().method().position());
    String action = move.isStep() ? source.text() : "reaches line " + source.position().line();
    if (namesMethod && move.isStep() && (actor.routine().threads() == 1 || isAnonymous(actor))) {
      return List.of(new Line(action, Tone.PLAIN));
    }

    return List.of(new Line(name(actor), Tone.STRONG), new Line(action, Tone.PLAIN));
  }

  private boolean isAnonymous(Actor actor) {
    return actor.routine().isOperation() || !tellsThreadsApart;
  }

  private String name(Actor actor) {
    return isAnonymous(actor) ? actor.routine().method().name() : actor.name();
  }

  private List<Line> describe(State state) {
    Map<Line, Integer> threads = new LinkedHashMap<>();
    for (int thread = 0; thread < space.actors().size(); thread++) {
      whereabouts(state, thread).ifPresent(line -> threads.merge(line, 1, Integer::sum));
    }
    List<Line> lines = new ArrayList<>();
    values(state).forEach(value -> lines.add(new Line(value, Tone.STRONG)));
    threads.forEach(
        (line, count) ->
            lines.add(count == 1 ? line : new Line(count + " × " + line.text(), line.tone())));
    return lines.isEmpty() ? List.of(new Line("idle", Tone.PLAIN)) : lines;
  }

  private List<String> values(State state) {
    List<String> lines = new ArrayList<>();
    Valuation view = space.view(state.number(), 0);
    for (SharedField field : space.program().fields()) {
      if (field.isFinal() && !field.variable().isArray() && field.initial().get(0).isPresent()) {
        continue;
      }
      String cells =
          Exprs.cells(field.variable()).stream()
              .map(cell -> value(cell, view))
              .collect(Collectors.joining(","));
      lines.add(field.variable().name() + " = " + cells);
    }
    if (AddedState.of(regions).hasMemory()) {
      String cells = state.memory().stream().map(String::valueOf).collect(Collectors.joining(","));
      lines.add(regions.memory().name() + " = " + cells);
    }
    return lines;
  }

  private static String value(Expr cell, Valuation view) {
    return Notation.show(Exprs.constant(cell.type(), Evaluator.value(cell, view)));
  }

  /** Nothing for a caller that is free to come in. */
  private Optional<Line> whereabouts(State state, int thread) {
    Actor actor = space.actors().get(thread);
    Instruction.Stop stop = space.stop(state.number(), thread);
    Optional<String> place = place(stop);
    if (!(stop instanceof Instruction.Step step)) {
      String how = stop instanceof Instruction.Finished ? " done" : place.orElse(" elsewhere");
      return Optional.of(new Line(name(actor) + how, Tone.PLAIN));
    }
    String line = "line " + step.source().position().line();
    String locals = locals(state, thread);
    Location location = new Location(actor.routine().key(), space.position(state.number(), thread));
    boolean isOutside =
        regions.arbitration().filter(rules -> rules.waitsFor().containsKey(location)).isPresent();
    if (runs.isHeld(state, thread)) {
      return Optional.of(
          new Line(name(actor) + " held" + (isOutside ? "" : " at " + line) + locals, Tone.HELD));
    } else if (isOutside) {
      return Optional.empty();
    }
    String where =
        place.orElse(step.kind() == Instruction.Step.Kind.END ? " at its end" : " at " + line);
    return Optional.of(new Line(name(actor) + where + locals, Tone.PLAIN));
  }

  private String locals(State state, int thread) {
    Routine routine = space.actors().get(thread).routine();
    Valuation view = space.view(state.number(), thread);
    return routine.locals().stream()
        .filter(routine.live().get(space.position(state.number(), thread))::contains)
        .filter(
            local -> routine.method().parameterFor(local).filter(Method.Parameter::isId).isEmpty())
        .map(local -> ", " + local.name() + " = " + value(new Expr.Read(local), view))
        .collect(Collectors.joining());
  }
}
