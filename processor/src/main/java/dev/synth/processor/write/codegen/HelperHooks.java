package dev.synth.processor.write.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.WeavePlan;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/** The hooks of methods that are not stepped, and those that keep the monitor's copies. */
final class HelperHooks {
  private final Members members;
  private final Hooks hooks;
  private final CodeCells cells;

  private final Waiting waiting;

  HelperHooks(Members members, Waiting waiting, Hooks hooks, CodeCells cells) {
    this.waiting = waiting;
    this.members = members;
    this.hooks = hooks;
    this.cells = cells;
  }

  Optional<MethodPlan> plan(Method method) {
    Footprint footprint = Footprint.ofNodes(members.owner, method.nodes());
    if (!footprint.written().isEmpty() || method.when() != null) {
      return method.has(Method.Trait.PRIVATE) ? Optional.empty() : Optional.of(restrict(method));
    }
    if (method.role() == Method.Role.ATOMIC) {
      Instruction.Source source = new Instruction.Source(method.position(), method.name());
      return Optional.of(
          new MethodPlan.Locked(
              method.key(),
              span(
                  method.name(),
                  source,
                  cells.ofAtomic(footprint),
                  footprint.usesObjects() ? waiting.askers() : List.of())));
    }
    SortedMap<Integer, MethodPlan.Span> reads = new TreeMap<>();
    for (int index = 0; index < method.nodes().size(); index++) {
      Node node = method.nodes().get(index);
      if (Footprint.of(members.owner, node.action()).isStep()) {
        String name = method.name() + "Line" + node.position().line();
        Instruction.Source source = new Instruction.Source(node.position(), node.text());
        Set<String> locked = cells.ofRead(node);
        reads.put(index, span(name, source, locked, wakesOfRead(locked)));
      }
    }
    return reads.isEmpty()
        ? Optional.empty()
        : Optional.of(new MethodPlan.Reading(method.key(), reads));
  }

  private MethodPlan.Span span(
      String name, Instruction.Source source, Set<String> locked, List<Wake> wakes) {
    return new MethodPlan.Span(
        hooks.add(
            hooks.signature(Names.join("begin", name)),
            locking ->
                members.comment(source).toBuilder()
                    .add(locking.acquire(locked, Locking.Hold.CODE))
                    .build()),
        hooks.add(
            hooks.signature(Names.join("end", name)), locking -> end(locking, locked, wakes)));
  }

  /**
   * Only the outermost hold wakes anyone. A helper may be called by a waiter's own {@code @When},
   * which changes nothing, and a fine-grained monitor must not wake while it holds a variable.
   */
  private static CodeBlock end(Locking locking, Set<String> locked, List<Wake> wakes) {
    CodeBlock.Builder code = locking.release(locked, List.of(), false).toBuilder();
    if (!wakes.isEmpty()) {
      code.beginControlFlow("if (!isInStep())")
          .add(locking.release(Set.of(), wakes, false))
          .endControlFlow();
    }
    return code.build();
  }

  /** Those whom the atomic helpers that a read may call back could free. */
  private List<Wake> wakesOfRead(Set<String> locked) {
    boolean mayCallHelper =
        locked.contains(members.names.objects())
            && !members.owner.methods(Method.Role.ATOMIC).isEmpty();
    return mayCallHelper ? waiting.askers() : List.of();
  }

  /** The permit is written under a lock that every call of the helper holds. */
  private MethodPlan restrict(Method method) {
    String permitted =
        members.declare(
            FieldSpec.builder(
                Thread.class, members.names.fresh(Names.join(method.name(), "caller"))));
    MethodSpec.Builder permit =
        plain(Names.join("permit", method.name()))
            .addStatement("$N = $T.currentThread()", permitted, Thread.class);
    MethodSpec.Builder admit =
        plain(Names.join("admit", method.name()))
            .addStatement("requirePermit($N, $S)", permitted, method.name())
            .addStatement("$N = null", permitted);
    members.add(permit);
    members.add(admit);
    return new MethodPlan.Restricted(method.key(), permit.build().name(), admit.build().name());
  }

  /**
   * For each field that guards read or that has values to refuse. Call it after all guards exist.
   */
  List<WeavePlan.Mirror> mirrors() {
    return members.owner.fields().stream()
        .map(SharedField::variable)
        .filter(
            field ->
                members.isMirrored(field)
                    || field.isRanged()
                    || field.type() instanceof Type.Enumeration)
        .map(this::mirror)
        .toList();
  }

  private WeavePlan.Mirror mirror(Variable field) {
    String copy = members.shared(field);
    MethodSpec.Builder store = plain(Names.join("store", field.name()));
    if (field.isArray()) {
      store.addParameter(int.class, "index");
    }
    store.addParameter(JavaTypes.passed(field.type()), "value");
    if (!members.cells(List.of(field)).isEmpty()) {
      store.addStatement(
          "$N$L = $L", copy, field.isArray() ? "[index]" : "", JavaTypes.accept(field, "value"));
    }
    members.add(store);
    return new WeavePlan.Mirror(field, store.build().name());
  }

  private MethodSpec.Builder plain(String wanted) {
    return hooks.signature(wanted).addModifiers(Modifier.FINAL);
  }
}
