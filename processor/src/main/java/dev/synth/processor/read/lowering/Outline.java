package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Instruction.Checkpoint;
import dev.synth.processor.model.program.Instruction.Source;
import dev.synth.processor.model.program.Instruction.Step;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The instructions around a method's body: being called, getting in, and getting out. */
final class Outline {
  private final Tracking tracking;
  private final Method method;
  private final Code code;
  private final Set<Region> body;
  private final boolean hasEnterStep;
  private final int finished;
  private final int escape;

  /**
   * @param hasEnterStep whether getting in is a step even if no spec names the body
   */
  Outline(Tracking tracking, Method method, Mentions mentions, Code code, boolean hasEnterStep) {
    this.tracking = tracking;
    this.method = method;
    this.code = code;
    body = mentions.names(method, null) ? Set.of(new Region.Inside(method.key(), null)) : Set.of();
    this.hasEnterStep = hasEnterStep || !body.isEmpty() || method.when() != null;
    finished =
        code.add(
            new Instruction.Finished(
                code.uniqueName("done"), Set.of(new Region.Done(method.key()))));
    escape = code.add(checkpoint("escape", Checkpoint.Kind.ESCAPE, "throws", finished));
  }

  /** Where an exception that leaves the method goes. */
  int escape() {
    return escape;
  }

  /** Fills in the way from the call to the body's first instruction. */
  void start(int first) {
    int started = code.running("started", body, first);
    if (hasEnterStep) {
      StatementFrame frame = frame();
      frame.awaitOwnCondition();
      started = arrived(entering("enter", Step.Kind.START, frame, started));
    }
    call(started);
  }

  /** Fills in an operation that is one step. */
  void atomic() {
    StatementFrame frame = frame();
    List<Term> arguments = new ArrayList<>();
    for (Method.Parameter parameter : method.parameters()) {
      Variable variable = parameter.variable();
      arguments.add(
          variable == null
              ? new Term.Opaque(Term.Opaque.Effect.NONE, "", List.of(), List.of())
              : new Term.Use(variable));
    }
    frame.run(new Term.Call(method.key(), arguments));
    call(arrived(entering("call", Step.Kind.ACCESS, frame, finished)));
  }

  private StatementFrame frame() {
    Node call =
        new Node(
            new Action.Return(),
            Origin.NO_CODE,
            method.position(),
            method.position().line(),
            method.name(),
            List.of(),
            List.of());
    return new StatementFrame(tracking, method, call, true, false);
  }

  private Step entering(String verb, Step.Kind kind, StatementFrame frame, int next) {
    return new Step(
        code.uniqueName(verb),
        Set.of(new Region.Waiting(method.key(), null)),
        kind,
        source(verb),
        Step.NO_NODE,
        frame.journal.ofStep(),
        Instruction.Operands.NONE,
        frame.asks(),
        Code.goTo(next),
        code.unwinding(Set.of(), escape));
  }

  /** A hook can throw before its step, for instance when it checks an argument. */
  private int arrived(Step entering) {
    int step = code.add(entering);
    return code.running(
        "arrived",
        Set.of(),
        method.isOperation() ? code.throwing(Effect.Kind.MAY_THROW, escape, step) : step);
  }

  private void call(int position) {
    int arrival = code.add(checkpoint("arrive", Checkpoint.Kind.ARRIVE, "call", position));
    int choice = code.add(new Instruction.Compute(arguments(), Code.goTo(arrival), escape));
    code.set(Routine.ABSENT, new Instruction.Running(code.uniqueName("absent"), Set.of(), choice));
  }

  private Effect arguments() {
    List<Effect.Part> parts = new ArrayList<>();
    for (Method.Parameter parameter : method.parameters()) {
      Variable variable = parameter.variable();
      if (variable == null || !tracking.isTracked(variable)) {
        continue;
      }
      if (parameter.isId() || tracking.isGuessable(variable)) {
        Expr value =
            parameter.isId()
                ? Routine.self(method)
                : new Expr.Guess(parts.size(), variable.type(), variable.domain());
        parts.add(new Effect.Write(Exprs.TRUE, variable, Frame.SCALAR_INDEX, value));
      } else {
        tracking.giveUp(variable, method.position(), "give it a small @Range");
      }
    }
    return new Effect(parts);
  }

  /** The instruction that every return goes to. A thread finishes by a step; a caller just goes. */
  int ending() {
    int end =
        code.add(
            method.isOperation()
                ? checkpoint("return", Checkpoint.Kind.RETURN, "return from", finished)
                : leaving("finish", Set.of(), finished));
    return body.isEmpty()
        ? end
        : code.add(leaving("leave", body, code.running("left", Set.of(), end)));
  }

  private Step leaving(String verb, Set<Region> regions, int next) {
    return new Step(
        code.uniqueName(verb),
        regions,
        Step.Kind.END,
        source(verb),
        Step.NO_NODE,
        Effect.NONE,
        Instruction.Operands.NONE,
        null,
        Code.goTo(next),
        code.unwinding(regions, escape));
  }

  private Checkpoint checkpoint(String name, Checkpoint.Kind kind, String verb, int next) {
    return code.checkpoint(name, kind, source(verb), Step.NO_NODE, next);
  }

  private Source source(String verb) {
    return new Source(method.position(), verb + " " + method.name());
  }
}
