package dev.synth.processor.write.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.synth.internal.Admission;
import dev.synth.internal.Calls;
import dev.synth.internal.Gaps;
import dev.synth.internal.Lines;
import dev.synth.internal.Waits;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.write.plan.Hook;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Getting to take one step: its guard, its line, and the ways in which the wait can end without it.
 */
final class Entry {
  private final Members members;
  private final Waiting waiting;
  private final Routine routine;
  private final Location location;
  private final Instruction.Step step;
  private final Guard guard;
  private final Set<String> cells = new TreeSet<>();
  private final boolean isTimed;
  private final Locking.@Nullable Wait wait;

  /**
   * @param arguments for each local that the hook is passed, the name that holds its value
   */
  Entry(
      Members members,
      Waiting waiting,
      Routine routine,
      int index,
      Map<Variable, String> arguments) {
    this.members = members;
    this.waiting = waiting;
    this.routine = routine;
    location = new Location(routine.key(), index);
    step = routine.step(index);
    guard = members.regions.guard(location);
    boolean mayWait = waiting.waitSets().containsKey(location);
    isTimed =
        mayWait
            && waiting.isEntrance(location)
            && routine.method().parameters().stream()
                .anyMatch(parameter -> parameter.use() == Method.Parameter.Use.TIMEOUT);
    if (waiting.line(location).isPresent() || waiting.contender(location).isPresent()) {
      cells.add(waiting.lines());
    }
    wait = mayWait ? waitFor(new JavaNotation(members, routine, arguments)) : null;
  }

  private Locking.Wait waitFor(JavaNotation java) {
    String condition = java.java(guard.condition());
    MethodSpec decision = decision(java, condition);
    return new Locking.Wait(
        location,
        decision,
        isTimed,
        isFallible(),
        waking(java, condition, decision),
        description());
  }

  private Waking waking(JavaNotation java, String condition, MethodSpec decision) {
    if (Objects.requireNonNull(waiting.waitSets().get(location)).isPerThread()) {
      return new Waking.Apart(guard.mayGiveUp() instanceof Expr.Constant ? condition : "true");
    } else if (step.asks() != null || !(guard.mayGiveUp() instanceof Expr.Constant)) {
      return new Waking.Swept();
    }
    List<Expr> personal = Keys.personal(guard.condition());
    if (personal.isEmpty()
        && !waiting.isPersonal(location)
        && Subterms.isSmall(guard.condition())) {
      return new Waking.Common(condition, waiting.line(location).isPresent());
    }
    List<ParameterSpec> values =
        decision.parameters().stream().filter(value -> !value.name().equals("deadline")).toList();
    if (waiting.isInOrder(location)) {
      String gap = yields() + " ? " + Gaps.class.getName() + ".ALL : 0";
      return new Waking.Sorted(test(condition), values, "ticket", gap);
    }
    Keys keys = new Keys(guard.condition(), java::java);
    Optional<Expr> key = keys.best();
    boolean isKeyEnough = personal.size() <= 1 && waiting.contender(location).isEmpty();
    return new Waking.Sorted(
        test(condition),
        values,
        key.map(term -> JavaTypes.toLong(JavaTypes.kept(term.type()), java.java(term))).orElse("0"),
        Keys.longer(isKeyEnough ? "1" : "0", key.map(keys::gap).orElse("0")));
  }

  private String description() {
    List<String> conditions = new ArrayList<>();
    if (!Exprs.isTrue(guard.condition())) {
      conditions.add(Notation.show(guard.condition()));
    }
    String asks = step.asks();
    if (asks != null) {
      conditions.add(Objects.requireNonNull(members.owner.method(asks).when()).text());
    }
    waiting.contender(location).ifPresent(unused -> conditions.add("no older waiter goes first"));
    String method = routine.method().name();
    return members.text(
        method + "_" + step.name() + "_wait",
        Snippets.brief(method + ": " + step.source().text()),
        members.owner.sourceFile() + ":" + step.source().position().line(),
        Snippets.brief(String.join(", and ", conditions)));
  }

  /** The step, if its waiters may be woken one at a time, so that each must pass it on. */
  Optional<Location> handOver() {
    return Optional.of(location).filter(unused -> wait != null && wait.waking().needsHandOver());
  }

  /** Whether deciding reads only fields of the monitor, and changes nothing. */
  boolean onlyReads() {
    return step.asks() == null
        && waiting.line(location).isEmpty()
        && waiting.contender(location).isEmpty();
  }

  /** The cells that deciding reads. */
  Set<String> cells() {
    return cells;
  }

  /** Whether the wait can end, other than by the monitor breaking, without the step. */
  boolean mayGiveUp() {
    return wait != null && (!Exprs.isFalse(guard.mayGiveUp()) || isFallible());
  }

  /** Whether the model lets the wait end in any exception, at any time. */
  private boolean isFallible() {
    return waiting.isEntrance(location) || step.asks() != null;
  }

  /** Adds what the hook needs besides locals. */
  void addArguments(List<Hook.Argument> arguments, MethodSpec.Builder signature) {
    if (isTimed) {
      arguments.add(new Hook.Argument.Timeout());
      signature.addParameter(Duration.class, "timeout");
    }
    String asks = step.asks();
    if (asks != null) {
      arguments.add(new Hook.Argument.Condition(asks));
      signature.addParameter(BooleanSupplier.class, "condition");
    }
  }

  private MethodSpec decision(JavaNotation java, String condition) {
    String name = Names.join(routine.method().name(), step.name());
    MethodSpec.Builder method = java.method(Names.join("admit", name)).returns(Admission.class);
    method
        .addCode(members.comment(step.source()))
        .addStatement("if (!isIntact()) return $T.BROKEN", Admission.class);
    boolean isInterruptible = !Exprs.isFalse(guard.mayGiveUp());
    if (isInterruptible && waiting.isEntrance(location)) {
      method.addStatement(
          "if ($T.isInterrupted()) return $T.INTERRUPTED", Waits.class, Admission.class);
    }
    admit(method, test(condition));
    if (isTimed) {
      method.addParameter(long.class, "deadline");
      method.addStatement(
          "if ($T.isPast(deadline)) return $T.TIMED_OUT", Waits.class, Admission.class);
    }
    if (waiting.awaitedAt(location) != 0) {
      int own = waiting.bit(routine.key()) == 0 ? 0 : 1;
      method.addStatement(
          "if ($T.isWithin(this, $LL, $L)) return $T.REENTRANT",
          Calls.class,
          waiting.awaitedAt(location),
          own,
          Admission.class);
    }
    if (isInterruptible) {
      method.addStatement("if (!$T.isInterrupted()) return $T.WAIT", Waits.class, Admission.class);
    }
    if (Exprs.isTrue(guard.mayGiveUp())) {
      method.addStatement("return $T.INTERRUPTED", Admission.class);
    } else {
      if (isInterruptible) {
        method.addStatement(
            "if ($L) return $T.INTERRUPTED", java.java(guard.mayGiveUp()), Admission.class);
      }
      method.addStatement("return $T.WAIT_UNINTERRUPTIBLY", Admission.class);
    }
    cells.addAll(java.cells());
    if (cells.isEmpty()) {
      cells.add(members.names.objects());
    }
    members.add(method);
    return method.build();
  }

  /** Java for the guard together with the lines. */
  private String test(String condition) {
    if (waiting.contender(location).isEmpty()) {
      return condition;
    }
    return (Exprs.isTrue(guard.condition()) ? "" : "(" + condition + ") && ") + "!" + yields();
  }

  private String yields() {
    boolean hasTicket = waiting.line(location).isPresent();
    return "%s.yields(%s, %s)"
        .formatted(
            waiting.lines(),
            waiting.contender(location).orElseThrow(),
            hasTicket ? "ticket" : Lines.class.getName() + ".NO_TICKET");
  }

  private void admit(MethodSpec.Builder method, String test) {
    if (waiting.contender(location).isPresent() && waiting.line(location).isPresent()) {
      method.addParameter(long.class, "ticket");
    }
    method.beginControlFlow("if ($L)", test);
    if (step.asks() == null) {
      method.addStatement("return $T.GO", Admission.class);
    } else {
      method.addParameter(BooleanSupplier.class, "condition");
      method.addStatement("$T answer = ask(condition)", Admission.class);
      method.addStatement("if (!answer.isWait()) return answer");
    }
    method.endControlFlow();
  }

  /**
   * Reaches the step and waits for it. Afterwards the cells are locked and the step may be taken.
   *
   * @param runsCode whether any of the user's code runs under the locks
   * @param passed for a step that changes nothing, how the hook ends if it need not lock
   * @param giveUp what happens if the wait ends otherwise
   */
  CodeBlock code(
      Locking locking,
      Change reach,
      Set<String> locked,
      boolean runsCode,
      Change giveUp,
      Optional<CodeBlock> passed) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (isTimed) {
      code.addStatement("long deadline = $T.untimed(timeout)", Waits.class);
    }
    if (wait != null && passed.isPresent()) {
      code.add(locking.shortcut(reach, locked, wait, passed.get()));
    }
    Optional<String> line = waiting.line(location);
    Change joining =
        line.map(
                own ->
                    reach.and(
                        CodeBlock.of("long ticket = $N.join($L);\n", waiting.lines(), own),
                        waiting.lines()))
            .orElse(reach);
    Locking.Hold hold =
        runsCode ? Locking.Hold.CODE : wait == null ? Locking.Hold.PROMPT : Locking.Hold.BARE;
    code.add(locking.approach(joining, locked, hold, wait));
    line.ifPresent(own -> code.addStatement("$N.leave($L, ticket)", waiting.lines(), own));
    return code.beginControlFlow(
            wait == null ? "if (!isIntact())" : "if (admission != Admission.GO)")
        .addStatement(
            "$T refusal = refusal($L)",
            Throwable.class,
            wait == null ? CodeBlock.of("$T.BROKEN", Admission.class) : "admission")
        .add(giveUp.whole())
        .add(locking.release(locked, giveUp.wakes(), false))
        .addStatement("throw $T.rethrow(refusal)", Waits.class)
        .endControlFlow()
        .build();
  }
}
