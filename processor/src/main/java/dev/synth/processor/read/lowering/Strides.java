package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Variable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the variables that a loop changes by the same amount in every round, as a drain does. */
final class Strides {
  private Strides() {}

  /**
   * Each with its amount. Empty unless they include a shared field, and all that the loop writes.
   */
  static Map<Variable, Long> of(UserClass owner, Method method, int head, int latch) {
    List<Node> body = method.nodes().subList(head, latch + 1);
    List<Term> terms = Terms.within(body).toList();
    Set<Variable> byCalls =
        Footprint.of(owner, terms.stream().filter(Term.Call.class::isInstance).toList()).written();
    Map<Variable, Long> strides = new LinkedHashMap<>();
    for (int index = head; index < latch; index++) {
      if (method.nodes().get(index).action() instanceof Action.Evaluate statement
          && statement.term() instanceof Term.Assign assign
          && assign.target() instanceof Term.Use target
          && assign.value() instanceof Term.Literal amount
          && (assign.operator() == Operator.PLUS || assign.operator() == Operator.MINUS)
          && !byCalls.contains(target.variable())
          && terms.stream().filter(term -> assigns(term, target.variable())).count() == 1
          && runsOnceARound(method, head, latch, index)) {
        strides.put(
            target.variable(),
            assign.operator() == Operator.PLUS ? amount.value().value() : -amount.value().value());
      }
    }
    Set<Variable> written = Footprint.of(owner, terms).written();
    return !written.isEmpty() && strides.keySet().containsAll(written) ? strides : Map.of();
  }

  private static boolean assigns(Term term, Variable variable) {
    return (term instanceof Term.Assign assign && assign.target().equals(new Term.Use(variable)))
        || (term instanceof Term.Opaque opaque && opaque.clobbers().contains(variable));
  }

  private static boolean runsOnceARound(Method method, int head, int latch, int node) {
    BitSet reachedWithout = new BitSet();
    reachedWithout.set(head);
    for (int index = head; index < latch; index++) {
      Action action = method.nodes().get(index).action();
      if (action instanceof Action.Catch
          || (index > head
              && index < node
              && action instanceof Action.Loop inner
              && inner.latch() > node)) {
        return false;
      }
      if (reachedWithout.get(index) && index != node) {
        action.successors().forEach(reachedWithout::set);
      }
    }
    return !reachedWithout.get(latch);
  }
}
