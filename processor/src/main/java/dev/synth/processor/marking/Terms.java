package dev.synth.processor.marking;

import dev.synth.processor.flow.Action;
import dev.synth.processor.flow.Method;
import dev.synth.processor.flow.Term;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of terms that javac emits code for. */
final class Terms {
  private Terms() {}

  static @Nullable Term of(Action action) {
    if (action instanceof Action.Evaluate evaluate) {
      return evaluate.term();
    } else if (action instanceof Action.Result result) {
      return result.term();
    } else if (action instanceof Action.Test test) {
      return test.condition();
    } else if (action instanceof Action.Switch choice) {
      return choice.selector();
    } else if (action instanceof Action.Fork fork) {
      return fork.term();
    }
    return action instanceof Action.Throw thrown ? thrown.term() : null;
  }

  /** Every live part of an action's term, each after its operands. */
  static List<Term> parts(Action action) {
    List<Term> parts = new ArrayList<>();
    Term term = of(action);
    if (term != null) {
      collect(term, parts);
    }
    return parts;
  }

  static List<Term> parts(Method method) {
    return method.nodes().stream().flatMap(node -> parts(node.action()).stream()).toList();
  }

  /** The local that a term assigns as its last act, if it does. */
  static @Nullable Variable assignedLocal(@Nullable Term term) {
    return term instanceof Term.Assign assign
            && assign.target() instanceof Term.Use use
            && !use.variable().isShared()
        ? use.variable()
        : null;
  }

  static boolean shortCircuits(Term.Binary binary) {
    return binary.operator() == Operator.AND || binary.operator() == Operator.OR;
  }

  /** The value of a condition that can only go one way, so that javac drops the other. */
  static @Nullable Boolean decided(Term term) {
    if (term instanceof Term.Literal literal) {
      return literal.value().value() != 0;
    }
    if (term instanceof Term.Not not) {
      Boolean operand = decided(not.operand());
      return operand == null ? null : !operand;
    }
    if (term instanceof Term.Binary binary && shortCircuits(binary)) {
      Boolean decisive = binary.operator() == Operator.OR;
      Boolean left = decided(binary.left());
      Boolean right = decided(binary.right());
      if (decisive.equals(left) || decisive.equals(right)) {
        return decisive;
      }
      return left == null ? null : right;
    }
    return null;
  }

  /** Whether the code of a condition surely ends with a conditional jump of its own. */
  static boolean endsInBranch(Term condition) {
    if (condition instanceof Term.Not not) {
      return endsInBranch(not.operand());
    }
    if (condition instanceof Term.Binary binary && shortCircuits(binary)) {
      return decided(binary) == null && endsInBranch(binary.right());
    }
    return !(condition instanceof Term.Literal
        || condition instanceof Term.Conditional
        || condition instanceof Term.Select);
  }

  private static void collect(Term term, List<Term> parts) {
    operands(term).forEach(operand -> collect(operand, parts));
    parts.add(term);
  }

  private static List<Term> operands(Term term) {
    if (term instanceof Term.Index index) {
      return List.of(index.index());
    } else if (term instanceof Term.Not not) {
      return List.of(not.operand());
    } else if (term instanceof Term.Cast cast) {
      return List.of(cast.operand());
    } else if (term instanceof Term.Binary binary) {
      Boolean decisive = binary.operator() == Operator.OR;
      return shortCircuits(binary) && decisive.equals(decided(binary.left()))
          ? List.of(binary.left())
          : List.of(binary.left(), binary.right());
    } else if (term instanceof Term.Conditional choice) {
      Boolean taken = decided(choice.condition());
      return taken == null
          ? List.of(choice.condition(), choice.then(), choice.otherwise())
          : List.of(choice.condition(), taken ? choice.then() : choice.otherwise());
    } else if (term instanceof Term.Select select) {
      List<Term> operands = new ArrayList<>(List.of(select.selector()));
      select.arms().forEach(arm -> operands.add(arm.result()));
      operands.add(select.otherwise());
      return operands;
    } else if (term instanceof Term.Assign assign) {
      return operands(assign);
    } else if (term instanceof Term.Intrinsic intrinsic) {
      return intrinsic.arguments();
    } else if (term instanceof Term.Call call) {
      return call.arguments();
    }
    return term instanceof Term.Opaque opaque ? opaque.operands() : List.of();
  }

  /** The target counts as a part only where it is read. */
  private static List<Term> operands(Term.Assign assign) {
    List<Term> operands =
        new ArrayList<>(
            assign.operator() == null ? operands(assign.target()) : List.of(assign.target()));
    operands.add(assign.value());
    return operands;
  }
}
