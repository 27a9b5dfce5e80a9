package dev.synth.processor.read.lowering;

import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Lowers a class with more or fewer of its variables tracked. What is not tracked is opaque, so a
 * model with fewer has every run of a model with more, and guards for it are right for both.
 */
public final class Lowering {

  private final UserClass owner;
  private final Mentions mentions;
  private final long mostValues;
  private final Set<Variable> essential;
  private final Set<Variable> control;
  private final Tracking.Mode mode;
  private final boolean mayOverrun;

  /**
   * @param mostValues the most values that a variable may take at one stroke
   */
  public Lowering(UserClass owner, List<Requirement> requirements, long mostValues) {
    this(owner, Mentions.of(requirements), mostValues, Tracking.Mode.HOPEFUL);
  }

  private Lowering(UserClass owner, Mentions mentions, long mostValues, Tracking.Mode mode) {
    this.owner = owner;
    this.mode = mode;
    this.mostValues = mostValues;
    this.mentions = mentions;
    Program whole = lowerWithout(Set.of());
    mayOverrun =
        whole.routines().stream()
            .flatMap(routine -> routine.code().stream())
            .anyMatch(part -> !part.effect().conditions(Effect.Kind.OVERRUN).isEmpty());
    Relevance relevance = new Relevance(whole);
    Set<Variable> data = relevance.data(mentions.variables());
    control = relevance.control(data);
    essential = new LinkedHashSet<>(data);
    essential.removeIf(variable -> !variable.isShared() && !mentions.locals().contains(variable));
  }

  /** If a helper may run past what is inlined: the lowering that takes the rest of it as opaque. */
  public Optional<Lowering> cautious() {
    return mayOverrun
        ? Optional.of(new Lowering(owner, mentions, mostValues, Tracking.Mode.CAUTIOUS))
        : Optional.empty();
  }

  /** For a solver, to which no variable has too many values. */
  public static Lowering symbolic(UserClass owner, List<Requirement> requirements) {
    return new Lowering(owner, Mentions.of(requirements), Long.MAX_VALUE, Tracking.Mode.SYMBOLIC);
  }

  /** The statements that cannot be steps. A class must have none before it is lowered. */
  public static List<Problem> problems(UserClass owner) {
    return owner.methods().stream()
        .filter(method -> method.isStepped() && !method.has(Method.Trait.ATOMIC))
        .flatMap(method -> method.nodes().stream())
        .flatMap(node -> StepSpans.check(owner, node).stream())
        .distinct()
        .toList();
  }

  /** The variables that the specs and ranges depend on, or that decide which way a thread goes. */
  public Set<Variable> control() {
    return control;
  }

  /** Whether the model is no good without the variable. */
  public boolean isEssential(Variable variable) {
    return essential.contains(variable) || variable.id() < 0;
  }

  /** The model that tracks these variables, as far as they can be tracked. */
  public Program lower(Set<Variable> tracked) {
    Set<Variable> untracked = new LinkedHashSet<>();
    owner.fields().forEach(field -> untracked.add(field.variable()));
    owner.methods().forEach(method -> untracked.addAll(method.locals()));
    untracked.removeAll(tracked);
    while (true) {
      Program program = lowerWithout(untracked);
      Map<Variable, String> vast = vastVariables(program);
      vast.forEach(this::requireOptional);
      if (!untracked.addAll(vast.keySet())) {
        return program;
      }
    }
  }

  private Program lowerWithout(Set<Variable> untracked) {
    Tracking tracking = new Tracking(owner, mentions.locals(), untracked, mode);
    while (true) {
      int before = tracking.untrackedCount();
      List<Routine> routines =
          owner.methods().stream()
              .filter(Method::isStepped)
              .map(method -> RoutineLowering.lower(tracking, method, mentions))
              .toList();
      if (tracking.untrackedCount() == before) {
        List<SharedField> fields =
            owner.fields().stream().filter(field -> tracking.isTracked(field.variable())).toList();
        return new Program(owner.semantics(), fields, routines);
      }
    }
  }

  /** The fields that can take more values at one stroke than could be listed, with the cause. */
  private Map<Variable, String> vastVariables(Program program) {
    Map<Variable, String> vast = new LinkedHashMap<>();
    for (SharedField field : program.fields()) {
      if (field.initial().contains(OptionalLong.empty()) && isVast(field.variable().domain())) {
        vast.put(field.variable(), "is an input");
      }
    }
    for (Routine routine : program.routines()) {
      for (int index : routine.indicesOf(Instruction.Step.class)) {
        Instruction.Step step = routine.step(index);
        for (Effect.Write write : step.effect().writes()) {
          boolean opaque =
              write.value() instanceof Expr.Guess
                  || (write.value() instanceof Expr.Read read
                      && read.variable().equals(step.operands().stored()));
          if (opaque && isVast(write.variable().domain())) {
            vast.putIfAbsent(
                write.variable(),
                "gets an opaque value at line " + step.source().position().line());
          }
        }
      }
    }
    return vast;
  }

  private boolean isVast(Domain domain) {
    return domain.size() > mostValues;
  }

  private void requireOptional(Variable variable, String cause) {
    if (isEssential(variable)) {
      throw new LimitExceeded(
          LimitExceeded.Resource.STATES,
          variable
              + " "
              + cause
              + ", so it could be any of "
              + variable.domain()
              + ". Give it, or what it is computed from, a small @Range; -Asynth.maxStates=N"
              + " raises the limit of "
              + mostValues
              + " states");
    }
  }
}
