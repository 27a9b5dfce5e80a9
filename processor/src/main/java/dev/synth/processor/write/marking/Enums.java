package dev.synth.processor.write.marking;

import dev.synth.agent.format.StoredPlan;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the enums that a class's proof rests on. Java lets an enum gain or reorder constants
 * without its users being compiled again, but a monitor knows the constants by number.
 */
final class Enums {
  private Enums() {}

  /** Those that are not nested in the same top-level class, and so can change without it. */
  static List<StoredPlan.Enumeration> compiledApart(UserClass user) {
    Stream<Type.Enumeration> ofFields = of(user.fields().stream().map(field -> field.variable()));
    // A newer JDK may add to its own enums, which is no reason to refuse a TimeUnit parameter.
    Stream<Type.Enumeration> ofLocals =
        of(user.methods().stream().flatMap(method -> method.locals().stream()))
            .filter(type -> !type.binaryName().startsWith("java."));
    return Stream.concat(ofFields, ofLocals)
        .filter(type -> !topLevel(type.binaryName()).equals(topLevel(user.binaryName())))
        .map(
            type ->
                new StoredPlan.Enumeration(
                    type.binaryName().replace('.', '/'), String.join(",", type.constants())))
        .distinct()
        .toList();
  }

  private static Stream<Type.Enumeration> of(Stream<Variable> variables) {
    return variables
        .map(Variable::type)
        .filter(Type.Enumeration.class::isInstance)
        .map(Type.Enumeration.class::cast);
  }

  private static String topLevel(String binaryName) {
    int nested = binaryName.indexOf('$', binaryName.lastIndexOf('.'));
    return nested < 0 ? binaryName : binaryName.substring(0, nested);
  }
}
