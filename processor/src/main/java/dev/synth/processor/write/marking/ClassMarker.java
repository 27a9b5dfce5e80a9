package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.agent.code.SharedState;
import dev.synth.agent.code.Survey;
import dev.synth.agent.format.Mark;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.UnweavableException;
import dev.synth.agent.format.UnweavableException.Fault;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.MarkWriter;
import dev.synth.agent.mark.Placement;
import dev.synth.agent.weave.Weaver;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.WeavePlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Marks the class file of one {@code @Synthesize} class, and checks those nested with it. */
final class ClassMarker {
  private final UserClass user;
  private final WeavePlan plan;
  private final SharedState state;

  /** The signatures of the helpers that have no hooks of their own, and rely on their caller's. */
  private final List<String> helpers;

  ClassMarker(UserClass user, WeavePlan plan) {
    this.user = user;
    this.plan = plan;
    state =
        new SharedState(
            user.binaryName().replace('.', '/'),
            user.fields().stream().map(field -> field.variable().name()).toList());
    helpers =
        new Calls(user)
            .accessing().stream().filter(this::reliesOnCaller).map(Calls::signature).toList();
  }

  /**
   * Returns the class with its marks, which the agent's weaver is known to accept.
   *
   * @throws Refusal if the class cannot be woven soundly
   */
  byte[] mark(byte[] classFile) {
    try {
      byte[] complete = Spacers.addTo(Conditions.addTo(classFile, user), plan.spacing());
      Survey survey = Survey.of(complete, state);
      refuseAny(survey.faultsGiven(helpers));
      byte[] marked = MarkWriter.write(complete, storedPlan(), placements(survey));
      Weaver.weaveMarked(marked);
      return marked;
    } catch (UnweavableException e) {
      throw refusal(e.faults());
    }
  }

  /**
   * Checks another class that can see the private members of this one.
   *
   * @throws Refusal if it touches shared state
   */
  void checkNestmate(byte[] classFile) {
    refuseAny(Survey.of(classFile, state).faultsGiven(helpers));
  }

  private Map<String, Placement> placements(Survey survey) {
    Anchors anchors = new Anchors(user, survey.constants());
    Set<String> writers = survey.writers(helpers);
    Map<String, Placement> placements = new HashMap<>();
    Map<String, Listing> listings = new HashMap<>();
    for (Listing code : survey.methods()) {
      listings.put(code.signature(), code);
      if (code.isConstructor()) {
        placements.put(code.signature(), Construction.place(code, writers));
      }
    }
    List<Method> overridable = new Calls(user).overridable();
    List<Problem> problems = new ArrayList<>();
    for (Method method : user.methods()) {
      String signature = Calls.signature(method);
      try {
        Listing code = listings.get(signature);
        if (code == null || code.size() == 0) {
          throw new Refusal(
              Tag.UNSUPPORTED, method.position(), "the class file has no code for " + signature);
        }
        Placement placement = new MethodMarker(method, code, plan, anchors).place();
        if (helpers.contains(signature)) {
          placement.atEntry(Insertion.of(Mark.Kind.HELPER));
        }
        if (overridable.contains(method)) {
          placement.atEntry(Insertion.of(Mark.Kind.MODELLED));
        }
        placements.put(signature, placement);
      } catch (Refusal refusal) {
        problems.addAll(refusal.problems());
      }
    }
    if (!problems.isEmpty()) {
      throw new Refusal(problems);
    }
    return placements;
  }

  private boolean reliesOnCaller(Method helper) {
    return plan.methods().stream()
        .filter(part -> part.method().equals(helper.key()))
        .allMatch(MethodPlan.Restricted.class::isInstance);
  }

  private StoredPlan storedPlan() {
    return new StoredPlan(
        plan.monitor().replace('.', '/'),
        plan.fingerprint(),
        state.fields(),
        plan.mirrored().stream().map(mirror -> mirror.field().name()).toList(),
        plan.mirrored().stream().map(WeavePlan.Mirror::storeHook).toList(),
        Enums.compiledApart(user));
  }

  private void refuseAny(List<Fault> faults) {
    if (!faults.isEmpty()) {
      throw refusal(faults);
    }
  }

  private Refusal refusal(List<Fault> faults) {
    return new Refusal(
        faults.stream()
            .map(fault -> Problem.error(Tag.UNSUPPORTED, positionOf(fault), fault.message()))
            .distinct()
            .toList());
  }

  /** A class file knows no offsets, so this has the fault's line and a declaration's offset. */
  private Position positionOf(Fault fault) {
    Position declaration =
        user.methods().stream()
            .filter(method -> Calls.signature(method).equals(fault.method()))
            .map(Method::position)
            .findFirst()
            .orElse(user.position());
    return fault.line() > 0 ? new Position(declaration.offset(), fault.line()) : declaration;
  }
}
