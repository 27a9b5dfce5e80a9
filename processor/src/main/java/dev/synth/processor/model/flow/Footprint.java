package dev.synth.processor.model.flow;

import dev.synth.processor.model.logic.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What some code touches, itself or through the methods that it calls.
 *
 * @param touched the shared fields that it reads or writes
 * @param isStep whether it touches a shared field or makes an atomic call
 * @param usesObjects whether it uses unmodelled fields or objects
 * @param callsOut whether it runs code that the model does not see, which could call back
 */
public record Footprint(
    Set<Variable> touched,
    Set<Variable> written,
    boolean isStep,
    boolean usesObjects,
    boolean callsOut) {

  /** Of one node's action. Observers are opaque code here: they lock for themselves. */
  public static Footprint of(UserClass owner, Action action) {
    return of(owner, Terms.within(action).toList());
  }

  /** Of a run of nodes. */
  public static Footprint ofNodes(UserClass owner, List<Node> nodes) {
    return of(owner, Terms.within(nodes).toList());
  }

  /** Of these very terms, without their operands. */
  public static Footprint of(UserClass owner, List<Term> terms) {
    Set<Variable> touched = new LinkedHashSet<>();
    Set<Variable> written = new LinkedHashSet<>();
    Set<String> called = new HashSet<>();
    boolean atomic = false;
    boolean usesObjects = false;
    boolean callsOut = false;
    Deque<Term> open = new ArrayDeque<>(terms);
    while (!open.isEmpty()) {
      Term term = open.remove();
      variableOf(term).filter(Variable::isShared).ifPresent(touched::add);
      if (term instanceof Term.Assign assign) {
        variableOf(assign.target()).filter(Variable::isShared).ifPresent(written::add);
      } else if (term instanceof Term.Opaque opaque) {
        usesObjects |= opaque.effect() != Term.Opaque.Effect.NONE;
        callsOut |= opaque.effect() == Term.Opaque.Effect.CALL;
      } else if (term instanceof Term.Call call && called.add(call.method())) {
        Method callee = owner.method(call.method());
        atomic |= callee.has(Method.Trait.ATOMIC);
        // The check that only steps call it needs a lock, even if it touches nothing.
        usesObjects |= callee.when() != null && !callee.has(Method.Trait.PRIVATE);
        if (callee.role() == Method.Role.OBSERVER) {
          usesObjects = true;
          callsOut = true;
        } else {
          Terms.within(callee.nodes()).forEach(open::add);
        }
      }
    }
    touched.addAll(written);
    return new Footprint(touched, written, atomic || !touched.isEmpty(), usesObjects, callsOut);
  }

  /** The variable that this very term reads or is the target for. */
  public static Optional<Variable> variableOf(Term term) {
    if (term instanceof Term.Use use) {
      return Optional.of(use.variable());
    } else if (term instanceof Term.Index index) {
      return Optional.of(index.array());
    }
    return term instanceof Term.Copy copy ? Optional.of(copy.array()) : Optional.empty();
  }

  /** The locals that these very terms assign. */
  public static Set<Variable> assignedLocals(Stream<Term> terms) {
    Set<Variable> assigned = new LinkedHashSet<>();
    terms.forEach(
        term -> {
          if (term instanceof Term.Assign assign) {
            variableOf(assign.target()).filter(local -> !local.isShared()).ifPresent(assigned::add);
          } else if (term instanceof Term.Opaque opaque) {
            assigned.addAll(opaque.clobbers());
          }
        });
    return assigned;
  }
}
