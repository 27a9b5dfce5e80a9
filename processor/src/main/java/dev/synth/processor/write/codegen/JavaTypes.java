package dev.synth.processor.write.codegen;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.synth.internal.Values;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;

/** How modelled values appear in the monitor. */
final class JavaTypes {
  private static final TypeName ANY_ENUM =
      ParameterizedTypeName.get(
          ClassName.get(Enum.class), WildcardTypeName.subtypeOf(Object.class));

  private JavaTypes() {}

  /** As the monitor keeps it: an enum constant is its ordinal. */
  static TypeName kept(Type type) {
    if (type == Type.BOOLEAN) {
      return TypeName.BOOLEAN;
    }
    return type == Type.LONG ? TypeName.LONG : TypeName.INT;
  }

  /** As the woven code passes it. */
  static TypeName passed(Type type) {
    return type instanceof Type.Enumeration ? ANY_ENUM : kept(type);
  }

  /** Converts a passed value to a kept one, and checks it against the variable's domain. */
  static CodeBlock accept(Variable variable, String argument) {
    if (variable.type() instanceof Type.Enumeration) {
      return CodeBlock.of("$T.ordinal($N, $S)", Values.class, argument, variable.name());
    }
    return variable.isRanged()
        ? CodeBlock.of("$T.inRange($N, $L)", Values.class, argument, bounds(variable))
        : CodeBlock.of("$N", argument);
  }

  /** The same for a whole array. */
  static CodeBlock acceptArray(Variable array, String argument) {
    if (array.type() == Type.BOOLEAN) {
      return CodeBlock.of("$T.booleans($N)", Values.class, argument);
    }
    String copy = array.type() == Type.LONG ? "longs" : "ints";
    return CodeBlock.of("$T.$N($N, $L)", Values.class, copy, argument, bounds(array));
  }

  private static CodeBlock bounds(Variable variable) {
    Domain domain = variable.domain();
    return CodeBlock.of("$S, $LL, $LL", variable.name(), domain.min(), domain.max());
  }

  /** Java for a kept value as a number. */
  static String toLong(TypeName kept, String value) {
    return kept.equals(TypeName.BOOLEAN) ? value + " ? 1 : 0" : value;
  }

  /** The other way round. */
  static String fromLong(TypeName kept, String number) {
    return kept.equals(TypeName.BOOLEAN)
        ? number + " != 0"
        : kept.equals(TypeName.LONG) ? number : "(int) " + number;
  }

  static String literal(Type type, long value) {
    if (type == Type.BOOLEAN) {
      return String.valueOf(value != 0);
    }
    return type == Type.LONG ? value + "L" : String.valueOf(value);
  }
}
