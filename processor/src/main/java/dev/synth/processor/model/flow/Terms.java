package dev.synth.processor.model.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Walks over terms. */
public final class Terms {
  /** The name of an {@link Term.Opaque} that calls a constructor. */
  public static final String CONSTRUCTOR = "<init>";

  /**
   * The name of an {@link Term.Opaque} for a switch whose arms the term does not show. They may
   * hold any code that touches no shared state.
   */
  public static final String HIDDEN_ARMS = "switch";

  private Terms() {}

  /** The term that an action evaluates. */
  public static Optional<Term> of(Action action) {
    if (action instanceof Action.Evaluate evaluate) {
      return Optional.of(evaluate.term());
    } else if (action instanceof Action.Result result) {
      return Optional.of(result.term());
    } else if (action instanceof Action.Test test) {
      return Optional.of(test.condition());
    } else if (action instanceof Action.Switch choice) {
      return Optional.of(choice.selector());
    } else if (action instanceof Action.Fork fork) {
      return Optional.of(fork.term());
    }
    return action instanceof Action.Throw thrown ? Optional.of(thrown.term()) : Optional.empty();
  }

  /** The direct parts of a term, in the order of their code. An assignment's target is first. */
  public static List<Term> operands(Term term) {
    if (term instanceof Term.Index index) {
      return List.of(index.index());
    } else if (term instanceof Term.Not not) {
      return List.of(not.operand());
    } else if (term instanceof Term.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (term instanceof Term.Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    } else if (term instanceof Term.Cast cast) {
      return List.of(cast.operand());
    } else if (term instanceof Term.Select select) {
      List<Term> parts = new ArrayList<>(List.of(select.selector()));
      select.arms().forEach(arm -> parts.add(arm.result()));
      parts.add(select.otherwise());
      return parts;
    } else if (term instanceof Term.Intrinsic intrinsic) {
      return intrinsic.arguments();
    } else if (term instanceof Term.Assign assign) {
      return List.of(assign.target(), assign.value());
    } else if (term instanceof Term.Call call) {
      return call.arguments();
    }
    return term instanceof Term.Opaque opaque ? opaque.operands() : List.of();
  }

  /** A term and all its parts, each after its own operands. */
  public static Stream<Term> within(Term term) {
    List<Term> found = new ArrayList<>();
    collect(term, found);
    return found.stream();
  }

  /** Every term of an action, each after its own operands. */
  public static Stream<Term> within(Action action) {
    return of(action).stream().flatMap(Terms::within);
  }

  /** Every term of a run of nodes. */
  public static Stream<Term> within(List<Node> nodes) {
    return nodes.stream().flatMap(node -> within(node.action()));
  }

  private static void collect(Term term, List<Term> found) {
    for (Term operand : operands(term)) {
      collect(operand, found);
    }
    found.add(term);
  }
}
