package dev.synth.processor.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.synth.internal.Roster;
import dev.synth.internal.Waits;
import dev.synth.processor.flow.Method;
import dev.synth.processor.guards.GuardedRegions.Guard;
import dev.synth.processor.guards.GuardedRegions.Location;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Names;
import dev.synth.processor.logic.Variable;
import dev.synth.processor.plan.Hook;
import dev.synth.processor.plan.MethodPlan;
import dev.synth.processor.plan.Site;
import dev.synth.processor.program.Instruction;
import dev.synth.processor.program.Instruction.Checkpoint;
import dev.synth.processor.program.Instruction.Step;
import dev.synth.processor.program.Move;
import dev.synth.processor.program.Routine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The hooks of one thread method. */
final class RoutineHooks {
  private final Members members;
  private final Hooks hooks;
  private final CodeCells codeCells;
  private final Routine routine;
  private final Copies copies;
  private final SortedMap<Integer, Site> sites = new TreeMap<>();
  private final List<Hook> start = new ArrayList<>();
  private final List<Hook> finish = new ArrayList<>();
  private final List<Set<String>> lockSets = new ArrayList<>();

  /** For each step that runs the user's code, what ends it when that code throws. */
  private final Map<Integer, Function<Locking, CodeBlock>> aborts = new TreeMap<>();

  RoutineHooks(Members members, Hooks hooks, CodeCells codeCells, Routine routine) {
    this.members = members;
    this.hooks = hooks;
    this.codeCells = codeCells;
    this.routine = routine;
    copies = new Copies(routine, members);
  }

  /** The cells of each step, once the plan is made. */
  List<Set<String>> lockSets() {
    return lockSets;
  }

  MethodPlan plan() {
    routine.indicesOf(Step.class).forEach(index -> step(index, routine.step(index)));
    CodeBlock abort = abort();
    Hook arrive = null;
    String escape = null;
    for (int index : routine.indicesOf(Checkpoint.class)) {
      Checkpoint point = (Checkpoint) routine.code().get(index);
      switch (point.kind()) {
        case ARRIVE -> arrive = arrive(index, point);
        case LOOP -> sites.put(point.node(), new Site.Point(checkpoint(index, point, abort)));
        case CATCH -> sites.put(point.node(), new Site.Landing(checkpoint(index, point, abort)));
        case ESCAPE -> escape = checkpoint(index, point, abort).name();
      }
    }
    return new MethodPlan.Stepped(
        routine.key(),
        Objects.requireNonNull(arrive),
        start,
        sites,
        finish,
        Objects.requireNonNull(escape),
        false);
  }

  private void step(int index, Step step) {
    Passing passing = Passing.of(members, copies.passedAt(index, false), step.operands());
    Change reach = change(index, Move.Kind.REACH, passing.values());
    Change take = change(index, Move.Kind.TAKE, Map.of());
    boolean runsCode = step.kind() == Step.Kind.ACCESS;
    Change abort = runsCode ? change(index, Move.Kind.ABORT, Map.of()) : take;
    Set<String> cells = new TreeSet<>(take.cells());
    cells.addAll(abort.cells());
    if (runsCode) {
      cells.addAll(codeCells.ofStep(routine.method().nodes().get(step.node())));
    }
    Admission admission = new Admission(index, step, cells);
    lockSets.add(cells);
    MethodSpec.Builder signature = signature(step.name()).addParameters(passing.parameters());
    if (admission.giveUp != null) {
      signature.addException(InterruptedException.class);
    }
    String name =
        hooks.add(
            signature,
            locking ->
                members.comment(step.source()).toBuilder()
                    .add(passing.checks())
                    .add(locking.approach(reach, cells, admission.wait))
                    .add(admission.refusals(locking))
                    .add(
                        runsCode
                            ? begin(index, take, abort)
                            : end(locking, take.whole(), take, cells))
                    .build());
    Hook hook = new Hook(name, passing.arguments());
    switch (step.kind()) {
      case PLACE -> sites.put(step.node(), new Site.Point(hook));
      case STORE -> sites.put(step.node(), new Site.Store(hook));
      case START -> start.add(hook);
      case END -> finish.add(0, hook);
      case ACCESS -> {
        String end =
            hooks.add(
                signature(step.name() + "End"), locking -> end(locking, take.code(), take, cells));
        sites.put(step.node(), new Site.Step(hook, end));
        aborts.put(index, locking -> end(locking, abort.code(), abort, cells));
      }
    }
  }

  private CodeBlock begin(int index, Change take, Change abort) {
    return take.before().toBuilder()
        .add(abort.before())
        .addStatement(
            "$N[me] = $L", members.position(routine), members.positionName(routine, index))
        .build();
  }

  private static CodeBlock end(Locking locking, CodeBlock code, Change change, Set<String> cells) {
    return code.toBuilder().add(locking.release(cells, change.wakes(), change.mayBreak())).build();
  }

  /** The guard of one step, and the ways in which a wait for it can end without it. */
  private final class Admission {
    private final Set<String> cells;
    private final String allowed;
    private final Locking.@Nullable Wait wait;
    private final @Nullable Change giveUp;

    /** Adds the cells that it uses to the step's. */
    Admission(int index, Step step, Set<String> cells) {
      this.cells = cells;
      Location location = new Location(routine.key(), index);
      Guard guard = members.regions.guard(location);
      if (Exprs.isTrue(guard.condition())) {
        allowed = "true";
        wait = null;
        giveUp = null;
        return;
      }
      String name = Names.join(routine.method().name(), step.name());
      JavaNotation java = new JavaNotation(members, routine);
      allowed = predicate(Names.join("may", name), step, java.java(guard.condition()));
      giveUp = Exprs.isFalse(guard.mayGiveUp()) ? null : change(index, Move.Kind.GIVE_UP, Map.of());
      CodeBlock.Builder ready = CodeBlock.builder().add("!isIntact() || $L", allowed);
      if (giveUp != null) {
        Expr free = guard.mayGiveUp();
        ready.add(" || $T.isInterrupted()", Waits.class);
        ready.add("$L", Exprs.isTrue(free) ? "" : " && (" + java.java(free) + ")");
        cells.addAll(giveUp.cells());
      }
      cells.addAll(java.cells());
      if (cells.isEmpty()) {
        cells.add(members.objects());
      }
      String test = predicate(Names.join(name, "isReady"), step, ready.build());
      wait = new Locking.Wait(location, name, test, giveUp != null);
    }

    private String predicate(String name, Step step, Object condition) {
      return members.define(
          members
              .method(name)
              .returns(boolean.class)
              .addCode(members.comment(step.source()))
              .addStatement("return $L", condition));
    }

    CodeBlock refusals(Locking locking) {
      CodeBlock.Builder code = CodeBlock.builder();
      code.beginControlFlow("if (!isIntact())")
          .add(locking.release(cells, Set.of(), false))
          .addStatement("throw breakdown()")
          .endControlFlow();
      if (giveUp != null) {
        code.beginControlFlow("if (!$L)", allowed)
            .add(end(locking, giveUp.whole(), giveUp, cells))
            .addStatement("throw $T.giveUp()", Waits.class)
            .endControlFlow();
      }
      return code.build();
    }
  }

  /** Ends the step, if any, that an exception has come out of. */
  private CodeBlock abort() {
    if (aborts.isEmpty()) {
      return CodeBlock.of("");
    }
    String name =
        hooks.add(
            signature("abort").addParameter(Throwable.class, "thrown"),
            locking -> {
              CodeBlock.Builder code = CodeBlock.builder();
              code.beginControlFlow("switch ($N[me])", members.position(routine));
              aborts.forEach(
                  (index, end) ->
                      code.beginControlFlow("case $L:", members.positionName(routine, index))
                          .add(end.apply(locking))
                          .addStatement("break")
                          .endControlFlow());
              return code.addStatement("default: break").endControlFlow().build();
            });
    return CodeBlock.of("$N(me, thrown);\n", name);
  }

  private Hook checkpoint(int index, Checkpoint point, CodeBlock abort) {
    Passing passing =
        Passing.of(members, copies.passedAt(point.next(), false), Instruction.Operands.NONE);
    Change reach = change(index, Move.Kind.REACH, passing.values());
    MethodSpec.Builder signature = signature(point.name());
    CodeBlock.Builder prologue = members.comment(point.source()).toBuilder();
    if (point.isLanding()) {
      signature.addParameter(Throwable.class, "thrown");
      prologue.add(abort);
    }
    CodeBlock opening = prologue.add(passing.checks()).build();
    String name =
        hooks.add(
            signature.addParameters(passing.parameters()),
            locking -> opening.toBuilder().add(locking.section(reach)).build());
    return new Hook(name, passing.arguments());
  }

  private Hook arrive(int index, Checkpoint point) {
    Method method = routine.method();
    Optional<Variable> id =
        method.parameters().stream()
            .filter(Method.Parameter::isId)
            .findFirst()
            .map(Method.Parameter::variable);
    List<Variable> copied = copies.passedAt(point.next(), true);
    Passing passing =
        Passing.of(
            members,
            Stream.concat(id.stream(), copied.stream()).toList(),
            Instruction.Operands.NONE);
    Map<Variable, String> values = new LinkedHashMap<>(passing.values());
    values.keySet().retainAll(copied);
    Change reach = change(index, Move.Kind.REACH, values);
    String roster =
        members.declare(
            FieldSpec.builder(
                    Roster.class, members.names.fresh(method.name() + "Roster"), Modifier.FINAL)
                .initializer(
                    "new $T($S, $L)",
                    Roster.class,
                    members.owner.simpleName() + "." + method.name(),
                    method.threads()));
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
                    .addStatement(
                        "int me = $N.claim($L)", roster, id.map(passing.values()::get).orElse(""))
                    .add(locking.section(reach))
                    .addStatement("return me")
                    .build());
    return new Hook(name, passing.arguments());
  }

  private MethodSpec.Builder signature(String name) {
    return hooks.signature(Names.join(routine.method().name(), name)).addParameter(int.class, "me");
  }

  private Change change(int index, Move.Kind kind, Map<Variable, String> arguments) {
    return Changes.of(members, routine, copies, index, kind, arguments);
  }
}
