package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Variable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the locals whose values the caller or opaque code gives, so that no waiting could change
 * them: the parameters, and those assigned in one place from these and from no shared state.
 */
final class GivenLocals {
  private GivenLocals() {}

  static Set<Variable> of(UserClass owner, Method method) {
    Set<Variable> given = new HashSet<>(method.locals());
    given.removeIf(local -> method.parameterFor(local).isEmpty());
    Set<Variable> stateless = new HashSet<>(given);
    assignments(method)
        .forEach(
            (local, assignments) -> {
              List<Term> parts = Terms.within(assignments.iterator().next().value()).toList();
              List<Variable> used =
                  parts.stream().flatMap(part -> Footprint.variableOf(part).stream()).toList();
              Footprint footprint = Footprint.of(owner, parts);
              if (assignments.size() == 1 && !footprint.isStep() && stateless.containsAll(used)) {
                stateless.add(local);
                if (footprint.callsOut()
                    || parts.stream().anyMatch(Term.Opaque.class::isInstance)
                    || used.stream().anyMatch(given::contains)) {
                  given.add(local);
                }
              }
            });
    return given;
  }

  /** In the order of the code, in which a local is assigned before it is used. */
  private static Map<Variable, Set<Term.Assign>> assignments(Method method) {
    Map<Variable, Set<Term.Assign>> found = new LinkedHashMap<>();
    for (Term term : Terms.within(method.nodes()).toList()) {
      if (term instanceof Term.Assign assign
          && assign.target() instanceof Term.Use use
          && !use.variable().isShared()) {
        found.computeIfAbsent(use.variable(), local -> new HashSet<>()).add(assign);
      }
    }
    return found;
  }
}
