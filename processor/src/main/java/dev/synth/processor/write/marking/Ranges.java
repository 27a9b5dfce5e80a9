package dev.synth.processor.write.marking;

import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Variable;
import java.util.List;

/** Marks the range checks of a method's parameters and locals. */
final class Ranges {
  private Ranges() {}

  /** A parameter keeps its slot throughout, so it needs no alignment. */
  static Placement ofParameters(Method method, Listing code, List<Variable> ranged) {
    Placement placement = new Placement();
    new Parameters(method, code)
        .slots()
        .forEach(
            (parameter, slot) -> {
              if (ranged.contains(parameter)) {
                placement.atEntry(
                    check(parameter, new Insertion.Local(Slots.descriptor(parameter.type()), slot))
                        .onLine(method.position().line()));
                markStores(parameter, slot, code, Stretch.whole(code), placement);
              }
            });
    return placement;
  }

  /** Those of the ranged variables that the method's body declares. */
  static List<Variable> localsOf(Method method, List<Variable> ranged) {
    return ranged.stream()
        .filter(local -> method.key().equals(local.method()))
        .filter(
            local -> method.parameters().stream().noneMatch(one -> local.equals(one.variable())))
        .toList();
  }

  static Placement ofLocals(Alignment alignment, List<Variable> locals) {
    Slots slots = new Slots(alignment);
    Placement placement = new Placement();
    alignment
        .stretches()
        .forEach(
            (node, stretch) -> {
              List<Variable> changed = Slots.changedBy(alignment.node(node));
              for (Variable local : locals) {
                if (changed.contains(local)) {
                  markStores(local, slots.after(node, local), alignment.code(), stretch, placement);
                }
              }
            });
    return placement;
  }

  private static void markStores(
      Variable variable, int slot, Listing code, Stretch stretch, Placement placement) {
    Insertion check = check(variable, new Insertion.Stored(Slots.descriptor(variable.type())));
    stretch.storesTo(slot, code).forEach(index -> placement.addBefore(index, check));
  }

  private static Insertion check(Variable variable, Insertion.Operand value) {
    return Insertion.of(
            Mark.Kind.RANGE,
            variable.name(),
            Long.toString(variable.domain().min()),
            Long.toString(variable.domain().max()))
        .with(List.of(value));
  }
}
