package dev.synth.processor.read.source.when;

import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.read.source.names.JavaTypes;
import java.util.List;
import java.util.Locale;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Java's conversions between types, and the code that makes them. */
final class Conversions {
  private final JavaTypes javaTypes;
  private final Types types;

  Conversions(JavaTypes javaTypes) {
    this.javaTypes = javaTypes;
    this.types = javaTypes.utilities();
  }

  /** A value whose code gives the erasure of its type. */
  Value value(TypeMirror type, Computation code) {
    return new Value(type, types.erasure(type), code, false);
  }

  /** The value of code that gives a primitive. */
  Value value(TypeKind kind, Computation code) {
    return value(javaTypes.primitive(kind), code);
  }

  Value constant(@Nullable Object constant) {
    TypeMirror type;
    if (constant == null) {
      return new Value(
          types.getNullType(),
          object(),
          new Computation.Constant(descriptor(object()), null),
          false);
    } else if (constant instanceof String) {
      type = string();
    } else {
      type = javaTypes.primitive(JavaTypes.kindOf(constant));
    }
    return value(type, new Computation.Constant(descriptor(type), constant));
  }

  TypeMirror object() {
    return javaTypes.named("java.lang.Object");
  }

  TypeMirror string() {
    return javaTypes.named("java.lang.String");
  }

  String descriptor(TypeMirror type) {
    return javaTypes.descriptor(type);
  }

  /** The name by which an instruction refers to a class or an array type. */
  String owner(TypeMirror type) {
    String descriptor = descriptor(type);
    return descriptor.startsWith("L")
        ? descriptor.substring(1, descriptor.length() - 1)
        : descriptor;
  }

  /** The kind of a value, once it is unboxed if it can be. */
  TypeKind kind(Value value) {
    return JavaTypes.unboxed(types.erasure(value.type()));
  }

  TypeMirror boxed(TypeMirror type) {
    return type.getKind().isPrimitive() ? types.boxedClass((PrimitiveType) type).asType() : type;
  }

  /** Whether a value can be passed for a parameter of this type. */
  boolean accepts(TypeMirror target, Value value, boolean mayBox) {
    if (target.getKind().isPrimitive() != value.isPrimitive() && !mayBox) {
      return false;
    } else if (target.getKind().isPrimitive()) {
      return javaTypes.isSubtype(javaTypes.primitive(kind(value)), target);
    }
    return types.isAssignable(
        boxed(value.type()), value.isInferred() ? types.erasure(target) : target);
  }

  /** Whether a cast is legal, as far as erased types tell. */
  boolean canCast(Value value, TypeMirror target) {
    if (!target.getKind().isPrimitive()) {
      return value.isPrimitive() ? accepts(target, value, true) : mayOverlap(value.type(), target);
    } else if (value.isPrimitive()) {
      return (kind(value) == TypeKind.BOOLEAN) == (target.getKind() == TypeKind.BOOLEAN);
    }
    return accepts(target, value, true)
        || javaTypes.isSubtype(boxed(target), types.erasure(value.type()));
  }

  /** Whether one object could have both reference types. */
  boolean mayOverlap(TypeMirror first, TypeMirror second) {
    TypeMirror one = types.erasure(first);
    TypeMirror other = types.erasure(second);
    if (types.isSubtype(one, other) || types.isSubtype(other, one)) {
      return true;
    } else if (one instanceof ArrayType left && other instanceof ArrayType right) {
      return mayOverlap(left.getComponentType(), right.getComponentType())
          && !left.getComponentType().getKind().isPrimitive();
    }
    return mayImplement(one, other) || mayImplement(other, one);
  }

  private static boolean mayImplement(TypeMirror type, TypeMirror parent) {
    TypeElement element = JavaTypes.element(type);
    TypeElement contract = JavaTypes.element(parent);
    return element != null
        && contract != null
        && contract.getKind().isInterface()
        && !element.getModifiers().contains(Modifier.FINAL);
  }

  Computation to(TypeKind target, Value value) {
    return to(javaTypes.primitive(target), value);
  }

  /** The code for a conversion that is known to be legal. */
  Computation to(TypeMirror target, Value value) {
    if (target.getKind().isPrimitive()) {
      Computation plain = value.isPrimitive() ? value.code() : unbox(value, target);
      return exactly(target, plain);
    } else if (value.isPrimitive()) {
      TypeMirror box = boxed(value.type());
      return callStatic(box, "valueOf", value.type(), value.code());
    }
    return value.isNull() || types.isSubtype(value.held(), types.erasure(target))
        ? value.code()
        : exactly(target, value.code());
  }

  /** Code that has this very type, so that it can meet other code that does. */
  Computation exactly(TypeMirror target, Computation code) {
    String descriptor = descriptor(target);
    return code.type().equals(descriptor) ? code : new Computation.Convert(descriptor, code);
  }

  /** String conversion, as {@code +} makes it. */
  Computation text(Value value) {
    TypeMirror passed = value.isPrimitive() ? value.type() : object();
    if (passed.getKind() == TypeKind.BYTE || passed.getKind() == TypeKind.SHORT) {
      passed = javaTypes.primitive(TypeKind.INT);
    }
    return callStatic(string(), "valueOf", passed, value.code());
  }

  /** A call of a method of a class, on the first of the operands. */
  Computation call(TypeMirror type, String name, String descriptor, Computation... operands) {
    return new Computation.Invoke(
        Computation.Invoke.Dispatch.VIRTUAL,
        owner(type),
        false,
        name,
        descriptor,
        List.of(operands));
  }

  private Computation unbox(Value value, TypeMirror target) {
    TypeMirror plain = kind(value).isPrimitive() ? javaTypes.primitive(kind(value)) : target;
    String name = plain.getKind().name().toLowerCase(Locale.ROOT) + "Value";
    return call(boxed(plain), name, "()" + descriptor(plain), to(boxed(plain), value));
  }

  private Computation callStatic(
      TypeMirror type, String name, TypeMirror parameter, Computation argument) {
    return new Computation.Invoke(
        Computation.Invoke.Dispatch.STATIC,
        owner(type),
        false,
        name,
        "(" + descriptor(parameter) + ")" + descriptor(type),
        List.of(argument));
  }
}
