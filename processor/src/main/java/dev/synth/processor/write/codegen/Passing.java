package dev.synth.processor.write.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterSpec;
import dev.synth.internal.Values;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.write.plan.Hook;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The values that one hook takes from the user's code.
 *
 * @param checks convert and check them, before anything is locked
 * @param values for each local, the name that then holds it
 */
record Passing(
    List<Hook.Argument> arguments,
    List<ParameterSpec> parameters,
    CodeBlock checks,
    Map<Variable, String> values) {

  static Passing of(Members members, List<Variable> locals, Instruction.Operands operands) {
    Set<Variable> all = new LinkedHashSet<>(locals);
    Stream.of(operands.index(), operands.stored()).filter(Objects::nonNull).forEach(all::add);
    List<Hook.Argument> arguments = new ArrayList<>();
    List<ParameterSpec> parameters = new ArrayList<>();
    CodeBlock.Builder checks = CodeBlock.builder();
    Map<Variable, String> values = new LinkedHashMap<>();
    for (Variable local : all) {
      String name = members.names.of(List.of("argument", local), local.name());
      String value = name;
      parameters.add(ParameterSpec.builder(JavaTypes.passed(local.type()), name).build());
      if (local.equals(operands.index())) {
        arguments.add(new Hook.Argument.Index());
        checks.addStatement("$T.index($N, $L)", Values.class, name, local.domain().size());
      } else {
        boolean isStored = local.equals(operands.stored());
        arguments.add(
            isStored ? new Hook.Argument.Stored(local.type()) : new Hook.Argument.Local(local));
        if (local.type() instanceof Type.Enumeration) {
          value = members.names.of(List.of("ordinal", local), Names.join(local.name(), "ordinal"));
          checks.addStatement("int $N = $L", value, JavaTypes.accept(local, name));
        } else if (isStored && local.isRanged()) {
          checks.addStatement("$L", JavaTypes.accept(local, name));
        }
      }
      if (locals.contains(local)) {
        values.put(local, value);
      }
    }
    return new Passing(arguments, parameters, checks.build(), values);
  }
}
