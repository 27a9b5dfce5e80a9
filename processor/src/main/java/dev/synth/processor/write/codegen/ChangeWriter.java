package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Writes the change for one event: the counters and copies that it moves, then its reaction. */
final class ChangeWriter {
  private final Members members;
  private final Routine routine;
  private final Copies copies;
  private final int index;
  private final Move.Kind kind;
  private final JavaNotation java;
  private final CodeBlock.Builder code = CodeBlock.builder();

  private final Waiting waiting;
  private final Event event;
  private final Map<Variable, String> arguments;

  /**
   * @param arguments for each local that the hook is passed, the name that holds its value
   */
  ChangeWriter(
      Members members,
      Waiting waiting,
      Routine routine,
      Copies copies,
      Event event,
      Map<Variable, String> arguments) {
    this.members = members;
    this.waiting = waiting;
    this.routine = routine;
    this.copies = copies;
    this.event = event;
    index = event.location().index();
    kind = event.kind();
    this.arguments = kind == Move.Kind.REACH && !routine.isOperation() ? arguments : Map.of();
    java = new JavaNotation(members, routine, arguments);
  }

  Change write() {
    Reaction reaction = members.regions.reactions().get(event);
    List<Wake> wakes = reaction == null ? List.of() : waiting.wakes(event, reaction.wakes());
    if (kind == Move.Kind.GIVE_UP && members.regions.arbitration().isPresent()) {
      return new Change(NOTHING, leavingTheQueue(), Set.of(), wakes, false);
    }
    if (reaction == null) {
      breakDown();
      notePosition(targets().get(0).target());
      return new Change(NOTHING, code.build(), Set.of(), wakes, true);
    }
    boolean mayBreak = react(reaction);
    return new Change(java.snapshots(), outlined(), java.cells(), wakes, mayBreak);
  }

  /** Writes an event that the model has, and tells whether it can break the monitor. */
  private boolean react(Reaction reaction) {
    boolean lands = hasCause() && kind == Move.Kind.REACH;
    boolean isShadowed = isShadowed(reaction, lands);
    boolean savesOrigin =
        isShadowed
            && routine.isOperation()
            && routine.code().get(index) instanceof Instruction.Checkpoint;
    if (savesOrigin) {
      code.addStatement("int origin = me");
    }
    if (lands) {
      // The model has no exception here, but the JVM can still throw one, such as a stack overflow.
      code.beginControlFlow("if (!($L))", isAtAny(copies.noted(reaction.origins())));
      breakDown();
      code.endControlFlow();
    }
    moveAlong(targets(), reaction.origins());
    members.regions.notes(event).forEach(this::remember);
    boolean mayBreak = !Exprs.isFalse(reaction.breaks());
    if (mayBreak) {
      chain(List.of(reaction.breaks()), branch -> breakDown());
    }
    update(reaction.updates());
    if (isShadowed) {
      // After any breakdown, or another step could take a fault's state for a violation.
      String origin =
          savesOrigin
              ? "origin"
              : kind == Move.Kind.REACH ? "me" : members.positionName(routine, index);
      String target = members.positionName(routine, targets().get(0).target());
      code.add(members.checking.move(routine, origin, target));
    }
    return mayBreak || lands;
  }

  private void breakDown() {
    code.addStatement("breakDown($L)", hasCause() ? "thrown" : "null");
  }

  private void remember(Arbitration.Note note) {
    chain(
        List.of(note.when()),
        branch ->
            code.addStatement(
                "$N[$L] = $L",
                java.use(members.shared(members.regions.memory())),
                java.java(note.index()),
                java.java(note.value())));
  }

  /** Whether the shadow must hear of it here. It hears of a step as it checks the step. */
  private boolean isShadowed(Reaction reaction, boolean lands) {
    Checking checking = members.checking;
    return switch (kind) {
      case TAKE -> false;
      case ABORT -> checking.isNeeded();
      case REACH, GIVE_UP ->
          (lands || !arguments.isEmpty())
              ? checking.watches(routine)
              : checking.tellsApart(routine, reaction.origins(), targets().get(0).target());
    };
  }

  /** A counted caller that gives up is back where it came from. A thread's landing tells of it. */
  private CodeBlock leavingTheQueue() {
    List<Integer> running = routine.indicesOf(Instruction.Running.class);
    return routine.isOperation() && members.checking.tellsApart(routine, running, index)
        ? members.checking.move(routine, members.positionName(routine, index), "me")
        : NOTHING;
  }

  private boolean hasCause() {
    return kind == Move.Kind.ABORT
        || (routine.code().get(index) instanceof Instruction.Checkpoint checkpoint
            && checkpoint.isLanding());
  }

  private List<Instruction.Exit> targets() {
    Instruction via = routine.code().get(index);
    if (kind == Move.Kind.TAKE) {
      return copies.exits((Instruction.Step) via);
    }
    int target =
        via instanceof Instruction.Step step
            ? kind == Move.Kind.REACH ? index : step.unwinding()
            : ((Instruction.Checkpoint) via).next();
    return List.of(new Instruction.Exit(Exprs.TRUE, target));
  }

  private void moveAlong(List<Instruction.Exit> exits, Set<Integer> origins) {
    chain(
        exits.stream()
            .map(exit -> Exprs.isTrue(exit.when()) ? exit.when() : new Expr.Old(exit.when()))
            .toList(),
        branch -> {
          int target = exits.get(branch).target();
          count(origins, target);
          arguments.forEach(
              (local, value) -> code.addStatement("$N[me] = $N", java.local(local), value));
          follow(origins, target);
          notePosition(target);
        });
  }

  private void update(List<GuardedRegions.Update> updates) {
    chain(
        updates.stream().map(GuardedRegions.Update::when).toList(),
        branch ->
            code.addStatement(
                "$L = $L",
                java.java(Exprs.cells(members.regions.memory()).get(updates.get(branch).cell())),
                java.java(updates.get(branch).value())));
  }

  /** Writes if, else if and so on. */
  private void chain(List<Expr> conditions, IntConsumer branch) {
    boolean open = false;
    for (int i = 0; i < conditions.size(); i++) {
      boolean always = Exprs.isTrue(conditions.get(i));
      if (always && open) {
        code.nextControlFlow("else");
      } else if (open) {
        code.nextControlFlow("else if ($L)", java.java(conditions.get(i)));
      } else if (!always) {
        code.beginControlFlow("if ($L)", java.java(conditions.get(i)));
        open = true;
      }
      branch.accept(i);
      if (always) {
        break;
      }
    }
    if (open) {
      code.endControlFlow();
    }
  }

  private void count(Set<Integer> origins, int target) {
    for (Region region : crossed(routine, members.added.counted(), origins, target)) {
      boolean enters = routine.isIn(target, region);
      List<Integer> crossing =
          origins.stream().filter(origin -> routine.isIn(origin, region) != enters).toList();
      if (crossing.size() < origins.size()) {
        code.add("if ($L) ", isAtAny(runningOnOtherSide(region, enters)));
      }
      code.addStatement("$N$L", java.use(members.counter(region)), enters ? "++" : "--");
    }
    for (Region region : crossed(routine, members.added.flagged(), origins, target)) {
      code.addStatement(
          "$N[me] = $L", java.use(members.flags(region)), routine.isIn(target, region));
    }
  }

  private List<Integer> runningOnOtherSide(Region region, boolean inside) {
    return routine.indicesOf(Instruction.Running.class).stream()
        .filter(position -> routine.isIn(position, region) != inside)
        .toList();
  }

  /** Those of the regions that a move to the target enters or leaves, from some origin. */
  static List<Region> crossed(
      Routine routine, Collection<Region> regions, Collection<Integer> origins, int target) {
    return regions.stream()
        .filter(region -> region.method().equals(routine.key()))
        .filter(
            region ->
                origins.stream()
                    .anyMatch(
                        origin -> routine.isIn(origin, region) != routine.isIn(target, region)))
        .toList();
  }

  /** The model forgets a dead local, and so must the copy that guards read. */
  private void follow(Set<Integer> origins, int target) {
    Effect effect = kind == Move.Kind.TAKE ? routine.step(index).effect() : Effect.NONE;
    for (Variable local : copies.followed()) {
      boolean alive = routine.live().get(target).contains(local);
      if (alive && effect.mayWrite(local)) {
        code.addStatement(
            "$N[me] = $L", java.local(local), java.java(new Expr.Old(effect.after(local))));
      } else if (!alive
          && origins.stream().anyMatch(origin -> routine.live().get(origin).contains(local))) {
        code.addStatement("$N[me] = $L", java.local(local), JavaTypes.literal(local.type(), 0));
      }
    }
  }

  private void notePosition(int target) {
    if (!(routine.stop(target) instanceof Instruction.Step)) {
      code.addStatement(
          "$L = $L", members.position(routine), members.positionName(routine, target));
    }
  }

  private String isAtAny(Collection<Integer> positions) {
    return positions.stream()
        .map(
            position ->
                members.position(routine) + " == " + members.positionName(routine, position))
        .collect(Collectors.joining(" || "));
  }

  /** All compilations call the same method, unless there is next to nothing in it. */
  private CodeBlock outlined() {
    CodeBlock body = code.build();
    if (body.toString().lines().count() <= 2) {
      return body;
    }
    String verb =
        switch (kind) {
          case REACH -> "reached";
          case TAKE -> "took";
          case ABORT -> "aborted";
          case GIVE_UP -> "gaveUp";
        };
    Instruction via = routine.code().get(index);
    String name =
        via instanceof Instruction.Step step ? step.name() : ((Instruction.Checkpoint) via).name();
    MethodSpec.Builder method = members.method(Names.join(routine.method().name(), verb, name));
    if (hasCause()) {
      method.addParameter(Throwable.class, "thrown");
    }
    arguments.forEach((local, value) -> method.addParameter(JavaTypes.kept(local.type()), value));
    method.addCode(body);
    if (routine.isOperation()) {
      method.returns(int.class).addStatement("return me");
    }
    return CodeBlock.of("$L$L;\n", routine.isOperation() ? "me = " : "", members.define(method));
  }
}
