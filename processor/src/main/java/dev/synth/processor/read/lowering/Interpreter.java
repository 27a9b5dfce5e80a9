package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.MathFunction;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Evaluates terms symbolically in one frame. A null result is a value that is not known. */
final class Interpreter {
  private final Frame frame;

  Interpreter(Frame frame) {
    this.frame = frame;
  }

  @Nullable Expr evaluate(Term term) {
    if (term instanceof Term.Literal literal) {
      return literal.value();
    } else if (term instanceof Term.Use use) {
      return load(use.variable(), Frame.SCALAR_INDEX);
    } else if (term instanceof Term.Index element) {
      return load(element.array(), checkedIndex(element.array(), evaluate(element.index())));
    } else if (term instanceof Term.Not not) {
      return Exprs.not(frame.truth(evaluate(not.operand())));
    } else if (term instanceof Term.Binary binary) {
      return binary(binary);
    } else if (term instanceof Term.Conditional choice) {
      Expr condition = frame.truth(evaluate(choice.condition()));
      return choose(condition, () -> evaluate(choice.then()), () -> evaluate(choice.otherwise()));
    } else if (term instanceof Term.Cast cast) {
      Expr operand = evaluate(cast.operand());
      return operand == null ? null : Exprs.cast(cast.type(), operand);
    } else if (term instanceof Term.Select select) {
      return select(select, evaluate(select.selector()), 0);
    } else if (term instanceof Term.Intrinsic intrinsic) {
      return intrinsic(intrinsic.function(), evaluateAll(intrinsic.arguments()));
    } else if (term instanceof Term.Assign assign) {
      return assign(assign);
    } else if (term instanceof Term.Call call) {
      return call(call);
    } else if (term instanceof Term.Opaque opaque) {
      opaque(opaque);
      return null;
    }
    frame.beginAccess();
    frame.endAccess();
    return null;
  }

  /** That a selector has one of some values. */
  static Expr matches(Expr selector, List<Expr.Constant> values) {
    return Exprs.any(values.stream().map(value -> Exprs.equal(selector, value)).toList());
  }

  private List<@Nullable Expr> evaluateAll(List<Term> terms) {
    List<@Nullable Expr> values = new ArrayList<>();
    for (Term term : terms) {
      values.add(evaluate(term));
    }
    return values;
  }

  private void opaque(Term.Opaque opaque) {
    evaluateAll(opaque.operands());
    opaque.clobbers().forEach(local -> frame.setLocal(local, null));
    if (opaque.effect() == Term.Opaque.Effect.THROW) {
      frame.throwHere();
    } else {
      frame.mayThrow();
    }
  }

  private @Nullable Expr load(Variable variable, Expr index) {
    if (!variable.isShared()) {
      Expr value = frame.local(variable);
      if (value == null && variable.type() instanceof Type.Enumeration) {
        frame.mayThrow();
      }
      return value;
    }
    frame.beginAccess();
    frame.endAccess();
    return frame.tracking.isTracked(variable)
        ? frame.journal.read(frame.branch.path(), variable, index)
        : null;
  }

  private Expr checkedIndex(Variable array, @Nullable Expr value) {
    return inBounds(array, index(array, value));
  }

  /** An empty array has no index to guess, and any other will do to be out of bounds. */
  private @Nullable Expr index(Variable array, @Nullable Expr value) {
    return array.length() == 0 && (value == null || Subterms.hasGuess(value))
        ? Frame.SCALAR_INDEX
        : frame.index(array, value);
  }

  private Expr inBounds(Variable array, @Nullable Expr index) {
    Domain bounds = new Domain(0, array.length() - 1L);
    frame.beginAccess();
    if (index == null) {
      frame.mayThrow();
      return frame.journal.guess(Type.INT, bounds);
    }
    frame.fault(Exprs.not(Exprs.within(index, bounds)));
    return index;
  }

  private @Nullable Expr assign(Term.Assign assign) {
    Variable target = Footprint.variableOf(assign.target()).orElseThrow();
    Expr index = assign.target() instanceof Term.Index element ? evaluate(element.index()) : null;
    Operator operator = assign.operator();
    if (operator == null) {
      Expr value = evaluate(assign.value());
      index = target.isArray() ? index(target, index) : null;
      value = frame.stored(target, value);
      return store(target, target.isArray() ? inBounds(target, index) : Frame.SCALAR_INDEX, value);
    }
    Expr cell = target.isArray() ? checkedIndex(target, index) : Frame.SCALAR_INDEX;
    Expr old = load(target, cell);
    Expr updated = store(target, cell, apply(operator, old, evaluate(assign.value())));
    return assign.yieldsOld() ? old : updated;
  }

  private @Nullable Expr store(Variable target, Expr index, @Nullable Expr value) {
    if (!target.isShared()) {
      Expr fitted = frame.fit(target, value);
      frame.setLocal(target, fitted);
      return fitted;
    }
    frame.beginAccess();
    Expr fitted = frame.fit(target, value);
    if (frame.tracking.isTracked(target)) {
      fitted = fitted == null ? frame.journal.guess(target.type(), target.domain()) : fitted;
      frame.journal.write(frame.branch.path(), target, index, fitted);
    }
    frame.endAccess();
    return fitted;
  }

  private @Nullable Expr binary(Term.Binary binary) {
    Expr left = evaluate(binary.left());
    Supplier<@Nullable Expr> right = () -> frame.truth(evaluate(binary.right()));
    return switch (binary.operator()) {
      case AND -> choose(frame.truth(left), right, () -> Exprs.FALSE);
      case OR -> choose(frame.truth(left), () -> Exprs.TRUE, right);
      default -> apply(binary.operator(), left, evaluate(binary.right()));
    };
  }

  private @Nullable Expr apply(Operator operator, @Nullable Expr left, @Nullable Expr right) {
    if (operator.isDivision()) {
      checkDivision(left, right);
    }
    if (left != null && right != null) {
      return Exprs.binary(operator, left, right);
    }
    return operator.isComparison() ? frame.journal.coin() : null;
  }

  /** A division of an opaque number behind an opaque test is opaque code, which may just throw. */
  private void checkDivision(@Nullable Expr dividend, @Nullable Expr divisor) {
    if (divisor == null
        || (dividend == null
            && (Subterms.hasGuess(divisor)
                || Subterms.hasGuess(frame.branch.path().condition())))) {
      frame.mayThrow();
    } else {
      frame.fault(Exprs.equal(divisor, Exprs.integer(0)));
    }
  }

  private @Nullable Expr choose(
      Expr condition, Supplier<@Nullable Expr> then, Supplier<@Nullable Expr> otherwise) {
    if (condition instanceof Expr.Constant) {
      return Exprs.isTrue(condition) ? then.get() : otherwise.get();
    }
    Branch before = frame.branch;
    frame.branch = before.where(condition, true);
    Expr ifTrue = then.get();
    Branch afterTrue = frame.branch;
    frame.branch = before.where(condition, false);
    Expr ifFalse = otherwise.get();
    Branch afterFalse = frame.branch;
    frame.branch = afterTrue.merge(afterFalse);
    if (afterTrue.path().isDead() || afterFalse.path().isDead()) {
      return afterTrue.path().isDead() ? ifFalse : ifTrue;
    }
    return ifTrue == null || ifFalse == null ? null : Exprs.conditional(condition, ifTrue, ifFalse);
  }

  private @Nullable Expr select(Term.Select select, @Nullable Expr selector, int arm) {
    if (arm == select.arms().size()) {
      return evaluate(select.otherwise());
    }
    Term.Select.Arm current = select.arms().get(arm);
    return choose(
        frame.truth(selector == null ? null : matches(selector, current.values())),
        () -> evaluate(current.result()),
        () -> select(select, selector, arm + 1));
  }

  private @Nullable Expr intrinsic(MathFunction function, List<@Nullable Expr> arguments) {
    Expr first = arguments.get(0);
    Expr last = arguments.get(arguments.size() - 1);
    if (function.isDivision()) {
      checkDivision(first, last);
    }
    return first == null || last == null ? null : function.apply(first, last);
  }

  private @Nullable Expr call(Term.Call call) {
    List<@Nullable Expr> arguments = evaluateAll(call.arguments());
    UserClass owner = frame.tracking.owner();
    Method callee = owner.method(call.method());
    if (callee.role() == Method.Role.OBSERVER) {
      frame.mayThrow();
      return null;
    }
    boolean isAccess = Footprint.of(owner, List.of(call)).isStep();
    if (isAccess) {
      frame.beginAccess();
    }
    Expr result = HelperFrame.inline(frame, callee, arguments);
    if (isAccess) {
      frame.endAccess();
    }
    return result;
  }
}
