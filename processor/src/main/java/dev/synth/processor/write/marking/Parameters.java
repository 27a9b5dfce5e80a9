package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.agent.mark.Insertion;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.write.plan.Hook;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** What hooks take from a method's parameters. These keep their slots, so need no alignment. */
record Parameters(Method method, Listing code) {
  /** The slot of each parameter that is modelled. */
  Map<Variable, Integer> slots() {
    Map<Variable, Integer> slots = new LinkedHashMap<>();
    for (int i = 0; i < method.parameters().size(); i++) {
      Variable variable = method.parameters().get(i).variable();
      if (variable != null) {
        slots.put(variable, slot(i));
      }
    }
    return slots;
  }

  /** The value of a hook's argument as the method starts. */
  Insertion.Operand atEntry(Hook.Argument argument) {
    if (argument instanceof Hook.Argument.Local local) {
      return new Insertion.Local(
          Slots.descriptor(local.variable().type()),
          Objects.requireNonNull(slots().get(local.variable())));
    } else if (argument instanceof Hook.Argument.Timeout) {
      return timeout();
    } else if (argument.equals(new Hook.Argument.Condition(method.key()))) {
      return condition(method.key());
    }
    throw new IllegalArgumentException(argument + " has no value as " + method.key() + " starts");
  }

  /** The {@code @Timeout} parameter, as it was on entry. */
  Insertion.Operand timeout() {
    return asPassed(
        method.parameters().stream()
            .map(Method.Parameter::use)
            .toList()
            .indexOf(Method.Parameter.Use.TIMEOUT));
  }

  /** The method's own condition, or that of the helper which the next instruction calls. */
  Insertion.Operand condition(String key) {
    return new Insertion.Condition(
        Conditions.name(key),
        key.equals(method.key())
            ? IntStream.range(0, method.parameters().size()).mapToObj(this::asPassed).toList()
            : null);
  }

  private Insertion.Operand asPassed(int parameter) {
    String descriptor = Type.getArgumentTypes(method.descriptor())[parameter].getDescriptor();
    int slot = slot(parameter);
    return Stretch.whole(code).storesTo(slot, code).isEmpty()
        ? new Insertion.Local(descriptor, slot)
        : new Insertion.Snapshot(descriptor, slot, Insertion.Snapshot.ENTRY);
  }

  private int slot(int parameter) {
    Type[] types = Type.getArgumentTypes(method.descriptor());
    return (method.has(Method.Trait.STATIC) ? 0 : 1)
        + Arrays.stream(types, 0, parameter).mapToInt(Type::getSize).sum();
  }
}
