package dev.synth.processor.read.lowering;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Refuses statements in which opaque code would have to run inside a step. */
final class StepSpans {
  /** What may have happened so far on some path through the statement. */
  private enum Seen {
    NOTHING,
    ACCESS,
    CALL_AFTER_ACCESS,
    CALL_BETWEEN_ACCESSES
  }

  private final UserClass owner;
  private String call = "";

  private StepSpans(UserClass owner) {
    this.owner = owner;
  }

  /** The problem with a node of a stepped method, if it has one. */
  static Optional<Problem> check(UserClass owner, Node node) {
    StepSpans spans = new StepSpans(owner);
    return Terms.of(node.action())
        .filter(term -> spans.after(term, Seen.NOTHING) == Seen.CALL_BETWEEN_ACCESSES)
        .map(
            term ->
                Problem.error(
                    Tag.UNSUPPORTED,
                    node.position(),
                    spans.call
                        + " comes between two accesses to shared state in `"
                        + node.text()
                        + "`, so it would run inside the step. Put its result in a local first, or"
                        + " move the statement into an @Atomic method"));
  }

  private Seen after(Term term, Seen before) {
    if (term instanceof Term.Conditional choice) {
      return afterAny(
          List.of(choice.then(), choice.otherwise()), after(choice.condition(), before));
    } else if (term instanceof Term.Select select) {
      List<Term> parts = Terms.operands(select);
      return afterAny(parts.subList(1, parts.size()), after(select.selector(), before));
    } else if (term instanceof Term.Assign assign) {
      Seen seen =
          assign.operator() == null
              ? afterAll(Terms.operands(assign.target()), before)
              : after(assign.target(), before);
      return own(assign.target(), after(assign.value(), seen));
    }
    return own(term, afterAll(Terms.operands(term), before));
  }

  private Seen afterAll(List<Term> terms, Seen before) {
    Seen seen = before;
    for (Term term : terms) {
      seen = after(term, seen);
    }
    return seen;
  }

  private Seen afterAny(List<Term> terms, Seen before) {
    return Collections.max(terms.stream().map(term -> after(term, before)).toList());
  }

  private Seen own(Term term, Seen before) {
    Footprint footprint = Footprint.of(owner, List.of(term));
    if (footprint.isStep()) {
      return before.compareTo(Seen.ACCESS) > 0 ? Seen.CALL_BETWEEN_ACCESSES : Seen.ACCESS;
    }
    if (before != Seen.ACCESS || !footprint.callsOut()) {
      return before;
    }
    String name =
        term instanceof Term.Call observer ? observer.method() : ((Term.Opaque) term).name();
    call = name.isEmpty() || name.equals(Terms.CONSTRUCTOR) ? "opaque code" : "the call of " + name;
    return Seen.CALL_AFTER_ACCESS;
  }
}
