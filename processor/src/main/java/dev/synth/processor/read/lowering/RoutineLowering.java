package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Instruction.Checkpoint;
import dev.synth.processor.model.program.Instruction.Exit;
import dev.synth.processor.model.program.Instruction.Source;
import dev.synth.processor.model.program.Instruction.Step;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.Stretches;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lowers one thread method or operation. */
final class RoutineLowering {
  private final Tracking tracking;
  private final Method method;
  private final Mentions mentions;
  private final StepFinder steps;
  private final Code code;
  private final List<Variable> operands = new ArrayList<>();
  private final Outline outline;
  private int firstNode;
  private int ending;

  private RoutineLowering(
      Tracking tracking, Method method, Mentions mentions, boolean hasEnterStep) {
    this.tracking = tracking;
    this.method = method;
    this.mentions = mentions;
    steps = new StepFinder(tracking.owner(), method, mentions);
    code = new Code(!tracking.isSymbolic());
    code.reserve(Routine.ABSENT + 1);
    outline = new Outline(tracking, method, mentions, code, hasEnterStep);
  }

  /** An operation's first steps are its way in, unless a caller can come to them again. */
  static Routine lower(Tracking tracking, Method method, Mentions mentions) {
    Routine routine = new RoutineLowering(tracking, method, mentions, false).lower();
    return method.isOperation() && Stretches.returnsToStart(routine)
        ? new RoutineLowering(tracking, method, mentions, true).lower()
        : routine;
  }

  private Routine lower() {
    if (method.has(Method.Trait.ATOMIC)) {
      outline.atomic();
    } else {
      firstNode = code.reserve(method.nodes().size());
      ending = outline.ending();
      outline.start(at(0));
      for (int node = 0; node < method.nodes().size(); node++) {
        code.set(firstNode + node, lower(node, method.nodes().get(node)));
      }
    }
    List<Variable> locals =
        Stream.concat(method.locals().stream().filter(tracking::isTracked), operands.stream())
            .toList();
    Set<Variable> watched = new LinkedHashSet<>(locals);
    watched.removeIf(local -> !tracking.isWatched(local));
    List<Instruction> instructions = code.instructions();
    List<Set<Variable>> live = Liveness.of(instructions, watched);
    for (Variable local : live.get(Routine.ABSENT)) {
      // Java knows that it is assigned in time but the model does not, so hooks cannot load it.
      if (!watched.contains(local)) {
        tracking.giveUp(local, method.position(), "");
      }
    }
    return new Routine(method, locals, watched, instructions, live);
  }

  private Instruction lower(int index, Node node) {
    Action action = node.action();
    Source source = new Source(node.position(), node.text());
    Optional<Step.Kind> kind = steps.kind(index);
    if (Terms.of(action).isPresent()) {
      return statement(index, node, Terms.of(action).get());
    } else if (kind.isPresent()) {
      return place(index, node);
    } else if (action instanceof Action.Return) {
      return new Instruction.Fork(List.of(ending));
    }
    int next = action.successors().get(0);
    boolean catches = action instanceof Action.Catch && !releasesUsersLock(next);
    if (!catches && !steps.maySpin(index)) {
      return new Instruction.Fork(List.of(at(next)));
    }
    String line = "Line" + node.position().line();
    return code.checkpoint(
        (catches ? "catchAt" : "loopAt") + line,
        catches ? Checkpoint.Kind.CATCH : Checkpoint.Kind.LOOP,
        source,
        index,
        code.running("from" + line, regions(node.labels()), at(next)));
  }

  /** A hook in the handler of a {@code synchronized} block would keep it from being compiled. */
  private boolean releasesUsersLock(int node) {
    return method.nodes().get(node).origin() == Origin.MONITOR_EXIT;
  }

  private Step place(int index, Node node) {
    boolean enters = node.action() instanceof Action.Enter;
    String label =
        node.action() instanceof Action.Enter enter
            ? enter.label()
            : ((Action.Leave) node.action()).label();
    Set<Region> before = regions(node.labels());
    Set<Region> after = new LinkedHashSet<>(before);
    Set<Region> waiting = new LinkedHashSet<>(before);
    if (enters) {
      after.add(new Region.Inside(method.key(), label));
      waiting.add(new Region.Waiting(method.key(), label));
    } else {
      after.remove(new Region.Inside(method.key(), label));
    }
    String verb = enters ? "enter" : "leave";
    int next = at(node.action().successors().get(0));
    return new Step(
        code.uniqueName(Names.join(verb, label)),
        waiting,
        Step.Kind.PLACE,
        new Source(node.position(), verb + " " + label),
        index,
        Effect.NONE,
        Instruction.Operands.NONE,
        null,
        Code.goTo(code.running(Names.join(enters ? "in" : "after", label), after, next)),
        code.unwinding(before, raise(node)));
  }

  private Instruction statement(int index, Node node, Term term) {
    Optional<Step.Kind> kind = steps.kind(index);
    StatementFrame frame =
        new StatementFrame(
            tracking, method, node, kind.isPresent(), kind.equals(Optional.of(Step.Kind.STORE)));
    Expr value = frame.run(term);
    if (kind.isEmpty()) {
      return new Instruction.Compute(frame.journal.whole(), exits(node, value), raise(node));
    }
    Set<Region> regions = regions(node.labels());
    String name = code.uniqueName("line" + node.position().line());
    List<Exit> exits = new ArrayList<>();
    for (Exit exit : withoutGuesses(node, value)) {
      int next =
          frame.journal.throwsOutsideStep()
              ? code.throwing(Effect.Kind.MAY_THROW, raise(node), exit.target())
              : exit.target();
      exits.add(new Exit(exit.when(), code.running(Names.join("after", name), regions, next)));
    }
    Stream.of(frame.operands().index(), frame.operands().stored())
        .filter(Objects::nonNull)
        .forEach(operands::add);
    Step step =
        new Step(
            name,
            regions,
            kind.get(),
            new Source(node.position(), node.text()),
            index,
            frame.journal.ofStep(),
            frame.operands(),
            frame.asks(),
            exits,
            code.unwinding(regions, afterAbort(node, frame.journal.whole())));
    return new Instruction.Compute(frame.preparation(), Code.goTo(code.add(step)), raise(node));
  }

  private List<Exit> exits(Node node, @Nullable Expr value) {
    Action action = node.action();
    if (action instanceof Action.Throw thrown) {
      int raise = raise(thrown.catchers(), thrown.mayEscape());
      return Code.goTo(code.throwing(Effect.Kind.THROW, raise, raise));
    } else if (action instanceof Action.Test test && value != null) {
      return List.of(
          new Exit(value, at(test.whenTrue())), new Exit(Exprs.TRUE, at(test.whenFalse())));
    } else if (action instanceof Action.Switch choice && value != null) {
      List<Exit> exits = new ArrayList<>();
      for (Action.Switch.Case arm : choice.cases()) {
        exits.add(new Exit(Interpreter.matches(value, arm.values()), at(arm.target())));
      }
      exits.add(new Exit(Exprs.TRUE, at(choice.otherwise())));
      return exits;
    }
    List<Integer> targets = action.successors().stream().map(this::at).distinct().toList();
    return Code.goTo(targets.size() == 1 ? targets.get(0) : code.fork(targets));
  }

  /** The monitor cannot see a step's guesses, so what they decide is left to the silent move. */
  private List<Exit> withoutGuesses(Node node, @Nullable Expr value) {
    if (value == null || !Subterms.hasGuess(value)) {
      return exits(node, value);
    }
    List<Exit> exits = new ArrayList<>();
    if (node.action() instanceof Action.Test test) {
      exits.add(new Exit(Exprs.surely(value, true), at(test.whenTrue())));
      exits.add(new Exit(Exprs.surely(value, false), at(test.whenFalse())));
      exits.removeIf(exit -> Exprs.isFalse(exit.when()));
    }
    exits.addAll(exits(node, null));
    return exits;
  }

  /**
   * Where an exception from a step goes. If only opaque code can have thrown, the monitor holds out
   * for the innermost handler, and anything else is a further fault. An interrupted wait gets no
   * such benefit of the doubt, because giving up must never break the monitor.
   */
  private int afterAbort(Node node, Effect effect) {
    boolean isFault =
        effect.conditions(Effect.Kind.THROW).isEmpty() && !method.has(Method.Trait.INTERRUPTIBLE);
    return isFault && !node.handlers().isEmpty()
        ? code.throwing(Effect.Kind.MAY_THROW, raise(node), firstNode + node.handlers().get(0))
        : raise(node);
  }

  private int raise(Node node) {
    return raise(node.handlers(), method.mayEscape(node));
  }

  private int raise(List<Integer> handlers, boolean mayEscape) {
    Stream<Integer> out = mayEscape ? Stream.of(outline.escape()) : Stream.empty();
    return code.fork(Stream.concat(handlers.stream().map(node -> firstNode + node), out).toList());
  }

  private int at(int node) {
    return firstNode + steps.skipIdle(node);
  }

  private Set<Region> regions(List<String> labels) {
    Set<Region> regions = new LinkedHashSet<>();
    regions.add(new Region.Inside(method.key(), null));
    labels.forEach(label -> regions.add(new Region.Inside(method.key(), label)));
    regions.retainAll(mentions.places());
    return regions;
  }
}
