package dev.synth.processor.read.lowering;

import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the effect of one node of a thread method or an operation. */
final class StatementFrame extends RootFrame {
  private final Method method;
  private final Node node;
  private final boolean isStep;
  private final boolean isBareStore;
  private final List<Effect.Part> preparation = new ArrayList<>();
  private @Nullable String asks;
  private Instruction.Operands operands = Instruction.Operands.NONE;

  /**
   * @param isBareStore whether it is a step only because it assigns a local that a spec names
   */
  StatementFrame(Tracking tracking, Method method, Node node, boolean isStep, boolean isBareStore) {
    super(tracking);
    this.method = method;
    this.node = node;
    this.isStep = isStep;
    this.isBareStore = isBareStore;
  }

  /** Evaluates the node's term. */
  @Nullable Expr run(Term term) {
    Expr value = new Interpreter(this).evaluate(term);
    for (Effect.Write write : journal.whole().writes()) {
      Variable local = write.variable();
      if (isStep && !local.isShared() && isUncertainAfterThrow(local)) {
        tracking.giveUp(local, node.position(), "assign it in a statement of its own");
      }
    }
    return value;
  }

  /** A step assigns its locals all at once, which an exception beside it could give the lie to. */
  private boolean isUncertainAfterThrow(Variable local) {
    boolean seen = !node.handlers().isEmpty();
    return journal.throwsAfterWriting(local)
        ? seen || tracking.isWatched(local)
        : seen && journal.throwsOutsideStep() && !isBareStore;
  }

  /** What opaque code does before the step: it chooses the operands, and may throw. */
  Effect preparation() {
    List<Effect.Part> parts = new ArrayList<>();
    if (journal.throwsOutsideStep() || !preparation.isEmpty() || dividesEarly()) {
      parts.add(new Effect.Event(Exprs.TRUE, Effect.Kind.MAY_THROW));
    }
    parts.addAll(preparation);
    return new Effect(parts);
  }

  /** A division that comes before the first access throws before any guard can hold it. */
  private boolean dividesEarly() {
    return journal.whole().conditions(Effect.Kind.BLOCK).stream()
        .anyMatch(
            fault -> Subterms.variables(List.of(fault)).stream().noneMatch(Variable::isShared));
  }

  /** The key of the method whose {@code @When} must be asked before the step. */
  @Nullable String asks() {
    return asks;
  }

  void awaitOwnCondition() {
    beginAccess();
    await(method);
    endAccess();
  }

  @Override
  void ask(Method guarded, boolean isFirst) {
    if (!isFirst || !journal.isInFirstAccess()) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          node.position(),
          "the @When of "
              + guarded.name()
              + " uses state that is not modelled, so it can only be tested before a step begins. Call "
              + guarded.name()
              + " in a statement of its own, and not from other atomic code");
    }
    asks = guarded.key();
  }

  Instruction.Operands operands() {
    return operands;
  }

  @Override
  @Nullable Expr local(Variable local) {
    if (method.parameterFor(local).filter(Method.Parameter::isId).isPresent()) {
      return Routine.self(method);
    }
    return tracking.isTracked(local) ? journal.read(branch.path(), local, SCALAR_INDEX) : null;
  }

  @Override
  void setLocal(Variable local, @Nullable Expr value) {
    if (!tracking.isTracked(local)) {
      return;
    }
    boolean mayGuess =
        local.type() == Type.BOOLEAN
            || (local.type().isIntegral()
                && (local.isRanged() || tracking.isSymbolic())
                && tracking.isGuessable(local));
    Expr known = value == null && mayGuess ? journal.guess(local.type(), local.domain()) : value;
    if (known == null
        || (isStep
            && !tracking.isSymbolic()
            && (Subterms.hasGuess(known) || Subterms.hasGuess(branch.path().condition())))) {
      tracking.giveUp(
          local,
          node.position(),
          "give it a small @Range, and assign it an opaque value only in a statement of the form `"
              + local
              + " = ...;` that uses no shared field");
      return;
    }
    journal.write(branch.path(), local, SCALAR_INDEX, known);
  }

  @Override
  boolean holdsBack(Expr fault) {
    boolean isGiven = false;
    for (Expr part : Subterms.of(fault)) {
      Variable variable = Subterms.variableOf(part);
      if (variable != null && variable.isShared()) {
        return isStep;
      }
      isGiven |=
          part instanceof Expr.Self
              || part instanceof Expr.Guess
              || (variable != null && tracking.isGiven(method, variable));
    }
    return isStep && !isGiven;
  }

  @Override
  void beginAccess() {
    journal.beginAccess();
  }

  @Override
  void endAccess() {
    journal.endAccess();
  }

  @Override
  @Nullable Expr index(Variable array, @Nullable Expr index) {
    if (!isOpaqueOperand(array, index)) {
      return index;
    }
    Variable operand = operand("index", Type.INT, new Domain(0, array.length() - 1L), index);
    operands = new Instruction.Operands(operand, operands.stored());
    return new Expr.Read(operand);
  }

  @Override
  @Nullable Expr stored(Variable target, @Nullable Expr value) {
    boolean isTheStore =
        isBareStore
            && tracking.isWatched(target)
            && tracking.isGuessable(target)
            && Terms.of(node.action()).orElseThrow() instanceof Term.Assign assign
            && assign.target().equals(new Term.Use(target));
    if (!(target.isShared() || isTheStore) || !isOpaqueOperand(target, value)) {
      return value;
    }
    Variable operand = operand("new " + target, target.type(), target.domain(), value);
    operands = new Instruction.Operands(operands.index(), operand);
    return new Expr.Read(operand);
  }

  /** The operands of a first access that always happens are on the stack when the step begins. */
  private boolean isOpaqueOperand(Variable accessed, @Nullable Expr value) {
    return tracking.isTracked(accessed)
        && !journal.hasAccess()
        && branch.path() == Path.ALWAYS
        && (value == null || Subterms.hasGuess(value));
  }

  private Variable operand(String name, Type type, Domain domain, @Nullable Expr value) {
    Variable operand = tracking.newLocal(name, type, domain, method);
    Expr chosen = value == null ? journal.guess(type, domain) : Exprs.cast(type, value);
    preparation.add(new Effect.Event(Exprs.not(Exprs.within(chosen, domain)), Effect.Kind.THROW));
    preparation.add(new Effect.Write(Exprs.TRUE, operand, SCALAR_INDEX, chosen));
    return operand;
  }
}
