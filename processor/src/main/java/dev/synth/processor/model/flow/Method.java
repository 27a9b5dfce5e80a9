package dev.synth.processor.model.flow;

import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A method that matters to synthesis.
 *
 * @param key unique in its class: the name, with a suffix if it is overloaded
 * @param descriptor as in the class file
 * @param threads the {@code count} of a thread method, else 0
 * @param result null if it is void or cannot be modelled
 * @param locals every local and parameter of a type that can be modelled, in source order
 * @param nodes the body, which starts at the first; a {@code finally} block appears once for each
 *     way into it, and code that javac drops as dead does not appear
 */
public record Method(
    String key,
    String name,
    String descriptor,
    Position position,
    Role role,
    int threads,
    Set<Trait> traits,
    List<Parameter> parameters,
    @Nullable Type result,
    List<Variable> locals,
    List<Node> nodes,
    @Nullable When when) {

  /** Who calls a method, and what it may do with shared state. */
  public enum Role {
    /** {@code @ThreadMethod}. */
    THREAD,
    /** {@code @Operation}. */
    OPERATION,
    /** An {@code @Atomic} helper. */
    ATOMIC,
    /** Writes shared state, itself or through its calls, and only atomic code calls it. */
    MUTATOR,
    /** Computes from its arguments, constants and shared state alone. Anyone may call it. */
    FUNCTION,
    /** Reads shared state and also runs opaque code, like a {@code toString}. */
    OBSERVER
  }

  /** Facts about a declaration. */
  public enum Trait {
    /** Annotated {@code @Atomic}. */
    ATOMIC,
    /** Declares {@code InterruptedException} or a supertype. */
    INTERRUPTIBLE,
    STATIC,
    PRIVATE,
    /** A subclass could override it. */
    OVERRIDABLE
  }

  /**
   * A declared parameter.
   *
   * @param variable null if its type cannot be modelled
   */
  public record Parameter(String name, @Nullable Variable variable, Use use) {
    /** What its annotations make of it. */
    public enum Use {
      PLAIN,
      ID,
      TIMEOUT
    }

    public boolean isId() {
      return use == Use.ID;
    }
  }

  /**
   * A {@code @When}.
   *
   * @param condition over the method's parameters, shared fields, functions and opaque parts
   * @param code the whole condition, opaque parts and all
   */
  public record When(String text, Position position, Term condition, Computation code) {}

  public boolean isOperation() {
    return role == Role.OPERATION;
  }

  /** Whether its calls are the model's threads. */
  public boolean isStepped() {
    return role == Role.THREAD || isOperation();
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** The parameter that a variable stands for, if it is one. */
  public Optional<Parameter> parameterFor(Variable variable) {
    return parameters.stream().filter(each -> variable.equals(each.variable())).findFirst();
  }

  /** Whether an exception at one of its nodes can leave the method without being caught. */
  public boolean mayEscape(Node node) {
    return node.handlers().stream()
        .noneMatch(handler -> ((Action.Catch) nodes.get(handler).action()).catchesAll());
  }
}
