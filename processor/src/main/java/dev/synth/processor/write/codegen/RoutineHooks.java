package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.synth.internal.Calls;
import dev.synth.internal.Roster;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Instruction.Checkpoint;
import dev.synth.processor.model.program.Instruction.Step;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.write.plan.Hook;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The hooks of one thread method or operation. In those of a thread method, {@code me} is the
 * thread's number. In those of an operation it is the call's position, which each hook returns.
 */
final class RoutineHooks {
  private final Members members;
  private final Waiting waiting;
  private final Hooks hooks;
  private final CodeCells codeCells;
  private final Routine routine;
  private final Copies copies;
  private final SortedMap<Integer, Site> sites = new TreeMap<>();
  private final List<Hook> start = new ArrayList<>();
  private final List<Hook> finish = new ArrayList<>();

  /** For each step that runs the user's code, what ends it when that code throws. */
  private final Map<Integer, Function<Locking, CodeBlock>> aborts = new TreeMap<>();

  RoutineHooks(
      Members members, Waiting waiting, Hooks hooks, CodeCells codeCells, Routine routine) {
    this.members = members;
    this.waiting = waiting;
    this.hooks = hooks;
    this.codeCells = codeCells;
    this.routine = routine;
    copies = new Copies(routine, members);
  }

  MethodPlan plan() {
    routine.indicesOf(Step.class).forEach(index -> step(index, routine.step(index)));
    CodeBlock abort = abort();
    String escape = null;
    Hook arrive = null;
    for (int index : routine.indicesOf(Checkpoint.class)) {
      Checkpoint point = (Checkpoint) routine.code().get(index);
      switch (point.kind()) {
        case ARRIVE -> arrive = arrive(index, point);
        case LOOP -> sites.put(point.node(), new Site.Point(checkpoint(index, point, abort)));
        case CATCH -> sites.put(point.node(), new Site.Landing(checkpoint(index, point, abort)));
        case RETURN -> finish.add(checkpoint(index, point, abort));
        case ESCAPE -> escape = checkpoint(index, point, abort).name();
      }
    }
    Objects.requireNonNull(arrive);
    Objects.requireNonNull(escape);
    if (sites.get(Step.NO_NODE) instanceof Site.Step whole) {
      return new MethodPlan.Atomic(routine.key(), arrive, whole.begin(), whole.end(), escape);
    }
    return new MethodPlan.Stepped(
        routine.key(), arrive, start, sites, finish, escape, routine.isOperation());
  }

  private void step(int index, Step step) {
    Passing passing = Passing.of(members, copies.passedAt(index, false), step.operands());
    Entry entry = new Entry(members, waiting, routine, index, passing.values());
    StepCode code =
        new StepCode(
            members,
            routine,
            index,
            entry,
            codeCells.ofStep(routine.method(), step),
            kind -> change(index, kind, passing.values()));
    hooks.cellsOfSteps.put(new GuardedRegions.Location(routine.key(), index), code.cells());
    List<Hook.Argument> arguments = new ArrayList<>(passing.arguments());
    MethodSpec.Builder signature = signature(step.name()).addParameters(passing.parameters());
    entry.addArguments(arguments, signature);
    boolean finishes =
        !routine.isOperation()
            && routine.stop(step.exits().get(0).target()) instanceof Instruction.Finished;
    CodeBlock opening = members.comment(step.source()).toBuilder().add(passing.checks()).build();
    CodeBlock closing = finishes ? leaveCall() : NOTHING;
    Hook hook =
        new Hook(
            hook(
                signature,
                locking -> opening.toBuilder().add(code.begin(locking, closing)).build()),
            arguments);
    switch (step.kind()) {
      case PLACE -> sites.put(step.node(), new Site.Point(hook));
      case STORE -> sites.put(step.node(), new Site.Store(hook));
      case START -> start.add(hook);
      case END -> finish.add(0, hook);
      case ACCESS -> {
        sites.put(
            step.node(), new Site.Step(hook, hook(signature(step.name() + "End"), code::end)));
        aborts.put(index, code::abort);
      }
    }
  }

  /** Ends the step, if any, that an exception has come out of. */
  private CodeBlock abort() {
    if (aborts.isEmpty()) {
      return NOTHING;
    }
    String name =
        hook(
            signature("abort").addParameter(Throwable.class, "thrown"),
            locking -> {
              CodeBlock.Builder code =
                  CodeBlock.builder().beginControlFlow("switch ($L)", members.position(routine));
              aborts.forEach(
                  (index, end) ->
                      code.beginControlFlow("case $L:", members.positionName(routine, index))
                          .add(end.apply(locking))
                          .addStatement("break")
                          .endControlFlow());
              return code.addStatement("default: break").endControlFlow().build();
            });
    return CodeBlock.of("$L$N(me, thrown);\n", routine.isOperation() ? "me = " : "", name);
  }

  private Hook checkpoint(int index, Checkpoint point, CodeBlock abort) {
    List<Variable> passed =
        routine.isOperation() ? List.of() : copies.passedAt(point.next(), false);
    Passing passing = Passing.of(members, passed, Instruction.Operands.NONE);
    Change reach = change(index, Move.Kind.REACH, passing.values());
    MethodSpec.Builder signature = signature(point.name());
    CodeBlock.Builder prologue = members.comment(point.source()).toBuilder();
    if (point.isLanding()) {
      signature.addParameter(Throwable.class, "thrown");
      prologue.add(abort);
    }
    if (routine.stop(point.next()) instanceof Instruction.Finished) {
      prologue.add(leaveCall());
    }
    CodeBlock opening = prologue.add(passing.checks()).build();
    String name =
        hook(
            signature.addParameters(passing.parameters()),
            locking -> opening.toBuilder().add(locking.section(reach)).build());
    return new Hook(name, passing.arguments());
  }

  private CodeBlock leaveCall() {
    return waiting.bit(routine.key()) == 0 ? NOTHING : CodeBlock.of("$T.leave();\n", Calls.class);
  }

  private Hook arrive(int index, Checkpoint point) {
    Method method = routine.method();
    Optional<Variable> id =
        method.parameters().stream()
            .filter(Method.Parameter::isId)
            .findFirst()
            .map(Method.Parameter::variable);
    List<Variable> copied = routine.isOperation() ? List.of() : copies.passedAt(point.next(), true);
    Passing passing =
        Passing.of(
            members,
            Stream.concat(id.stream(), copied.stream()).toList(),
            Instruction.Operands.NONE);
    Map<Variable, String> values = new LinkedHashMap<>(passing.values());
    values.keySet().retainAll(copied);
    Change reach = change(index, Move.Kind.REACH, values);
    String me =
        routine.isOperation()
            ? members.positionName(routine, Routine.ABSENT)
            : roster() + ".claim(" + id.map(passing.values()::get).orElse("") + ")";
    long bit = waiting.bit(routine.key());
    String name =
        hooks.add(
            hooks
                .signature(Names.join(method.name(), point.name()))
                .returns(int.class)
                .addParameter(Object.class, "self")
                .addParameters(passing.parameters()),
            locking ->
                CodeBlock.builder()
                    .addStatement("requireCallable(self)")
                    .add(passing.checks())
                    .addStatement("int me = $L", me)
                    .add(locking.section(reach))
                    .add(
                        bit == 0
                            ? NOTHING
                            : CodeBlock.of("$T.enter(this, $LL);\n", Calls.class, bit))
                    .addStatement("return me")
                    .build());
    return new Hook(name, passing.arguments());
  }

  private String roster() {
    String method = routine.method().name();
    return members.declare(
        FieldSpec.builder(Roster.class, members.names.fresh(method + "Roster"), Modifier.FINAL)
            .initializer(
                "new $T($S, $L)",
                Roster.class,
                members.owner.simpleName() + "." + method,
                routine.threads()));
  }

  private MethodSpec.Builder signature(String name) {
    return hooks.signature(Names.join(routine.method().name(), name)).addParameter(int.class, "me");
  }

  private String hook(MethodSpec.Builder signature, Function<Locking, CodeBlock> body) {
    return routine.isOperation()
        ? hooks.add(
            signature.returns(int.class),
            locking -> body.apply(locking).toBuilder().addStatement("return me").build())
        : hooks.add(signature, body);
  }

  private Change change(int index, Move.Kind kind, Map<Variable, String> arguments) {
    return new ChangeWriter(
            members,
            waiting,
            routine,
            copies,
            new GuardedRegions.Event(new GuardedRegions.Location(routine.key(), index), kind),
            arguments)
        .write();
  }
}
