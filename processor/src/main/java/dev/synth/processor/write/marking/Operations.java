package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.write.plan.Hook;
import dev.synth.processor.write.plan.MethodPlan;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** Marks what needs only a method's parameters, and so no alignment: all of an atomic operation. */
record Operations(Method method, Listing code) {
  Placement place(MethodPlan.Atomic plan) {
    Placement placement = new Placement();
    placement.atEntry(Insertion.of(Mark.Kind.OPERATION));
    placement.atEntry(atEntry(Mark.Kind.ARRIVE, plan.arrive(), plan.escape()));
    placement.atEntry(atEntry(Mark.Kind.ATOMIC, plan.begin(), plan.end()));
    for (int index = 0; index < code.size(); index++) {
      if (code.at(index).isReturn()) {
        placement.addBefore(index, Insertion.of(Mark.Kind.END, plan.end()).under(List.of()));
        placement.addBefore(index, Insertion.of(Mark.Kind.FINISHED).under(List.of()));
      }
    }
    return placement;
  }

  /** The {@code @Timeout} parameter, as it was on entry. */
  Insertion.Operand timeout() {
    return onEntry(indexOf(parameter -> parameter.use() == Method.Parameter.Use.TIMEOUT));
  }

  /** The method's own condition, or that of the helper which the next instruction calls. */
  Insertion.Operand condition(String key) {
    return new Insertion.Condition(
        Conditions.name(key),
        key.equals(method.key())
            ? IntStream.range(0, method.parameters().size()).mapToObj(this::onEntry).toList()
            : null);
  }

  private Insertion atEntry(Mark.Kind kind, Hook hook, String partner) {
    return Insertion.of(kind, hook.name(), partner)
        .with(hook.arguments().stream().map(this::operand).toList())
        .onLine(method.position().line());
  }

  private Insertion.Operand operand(Hook.Argument argument) {
    if (argument instanceof Hook.Argument.Local local) {
      return new Insertion.Local(
          Steps.descriptor(local.variable().type()),
          slot(indexOf(parameter -> local.variable().equals(parameter.variable()))));
    } else if (argument instanceof Hook.Argument.Timeout) {
      return timeout();
    } else if (argument.equals(new Hook.Argument.Condition(method.key()))) {
      return condition(method.key());
    }
    throw new IllegalArgumentException(argument + " has no value as " + method.key() + " starts");
  }

  private int indexOf(Predicate<Method.Parameter> test) {
    return method
        .parameters()
        .indexOf(method.parameters().stream().filter(test).findFirst().orElseThrow());
  }

  private Insertion.Operand onEntry(int parameter) {
    String descriptor = Type.getArgumentTypes(method.descriptor())[parameter].getDescriptor();
    int slot = slot(parameter);
    return code.instructions().stream().anyMatch(each -> each.isStore() && each.slot() == slot)
        ? new Insertion.Snapshot(descriptor, slot, Insertion.Snapshot.ENTRY)
        : new Insertion.Local(descriptor, slot);
  }

  private int slot(int parameter) {
    Type[] types = Type.getArgumentTypes(method.descriptor());
    return 1 + Arrays.stream(types, 0, parameter).mapToInt(Type::getSize).sum();
  }
}
