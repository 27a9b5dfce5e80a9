package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A computing helper's result as a term: the paper's functions and predicates.
 *
 * @param defined that the call throws nothing and does not overrun
 * @param overruns that it runs on past the rounds or calls that were inlined
 */
public record PureCall(Expr value, Expr defined, Expr overruns) {
  /** Empty if the result does not follow from the arguments and the shared state. */
  public static Optional<PureCall> of(UserClass owner, Method helper, List<Expr> arguments) {
    return of(owner, helper, arguments, Tracking.Mode.CAUTIOUS)
        .or(() -> of(owner, helper, arguments, Tracking.Mode.HOPEFUL));
  }

  private static Optional<PureCall> of(
      UserClass owner, Method helper, List<Expr> arguments, Tracking.Mode mode) {
    Frame frame = new SpecFrame(new Tracking(owner, Set.of(), Set.of(), mode));
    Expr value = HelperFrame.inline(frame, helper, new ArrayList<>(arguments));
    Effect effect = frame.journal.whole();
    Expr overruns = Exprs.any(effect.conditions(Effect.Kind.OVERRUN));
    Expr defined = Exprs.not(Exprs.or(overruns, Exprs.any(effect.conditions(Effect.Kind.THROW))));
    boolean exact = effect.conditions(Effect.Kind.DISCARD).isEmpty() && !Subterms.hasGuess(defined);
    return value != null && exact && !Subterms.hasGuess(value) && !Exprs.isTrue(overruns)
        ? Optional.of(new PureCall(value, defined, overruns))
        : Optional.empty();
  }

  private static final class SpecFrame extends RootFrame {
    SpecFrame(Tracking tracking) {
      super(tracking);
    }

    @Override
    Expr local(Variable local) {
      throw new IllegalStateException("a spec has no local " + local);
    }

    @Override
    void setLocal(Variable local, @Nullable Expr value) {
      throw new IllegalStateException("a spec has no local " + local);
    }

    @Override
    void ask(Method guarded, boolean isFirst) {
      throw new IllegalStateException("a spec cannot call " + guarded.name());
    }

    @Override
    boolean holdsBack(Expr fault) {
      return false;
    }
  }
}
