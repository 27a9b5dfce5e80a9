package dev.synth.processor.read.source.names;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Relates javac's types to each other, to the model's types and to descriptors. */
public final class JavaTypes {
  private static final String PRIMITIVE_LETTERS = "ZBSIJCFD";
  private static final List<TypeKind> PRIMITIVES =
      List.of(
          TypeKind.BOOLEAN,
          TypeKind.BYTE,
          TypeKind.SHORT,
          TypeKind.INT,
          TypeKind.LONG,
          TypeKind.CHAR,
          TypeKind.FLOAT,
          TypeKind.DOUBLE);
  private static final List<String> BOXES =
      List.of("Boolean", "Byte", "Short", "Integer", "Long", "Character", "Float", "Double");

  private final Elements elements;
  private final Types types;

  public JavaTypes(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  public Types utilities() {
    return types;
  }

  public TypeMirror unknown() {
    return types.getNoType(TypeKind.NONE);
  }

  public static boolean isKnown(TypeMirror type) {
    return type.getKind() != TypeKind.NONE && type.getKind() != TypeKind.ERROR;
  }

  /** A primitive type; unknown for any other kind. */
  public TypeMirror primitive(TypeKind kind) {
    return kind.isPrimitive() ? types.getPrimitiveType(kind) : unknown();
  }

  public TypeMirror named(String qualifiedName) {
    return types.erasure(elements.getTypeElement(qualifiedName).asType());
  }

  /** A declared type as far as it is known without type arguments. */
  TypeMirror erased(TypeMirror type) {
    if (type instanceof ArrayType array) {
      return arrayOf(erased(array.getComponentType()));
    }
    return type.getKind().isPrimitive() || type.getKind() == TypeKind.DECLARED
        ? types.erasure(type)
        : unknown();
  }

  TypeMirror arrayOf(TypeMirror component) {
    return isKnown(component) ? types.getArrayType(component) : unknown();
  }

  public boolean isSubtype(TypeMirror type, TypeMirror parent) {
    return isKnown(type) && isKnown(parent) && types.isSubtype(type, parent);
  }

  /** Whether a method's {@code throws} clause covers an exception. */
  public boolean declares(ExecutableElement method, String exception) {
    return method.getThrownTypes().stream().anyMatch(type -> isSubtype(named(exception), type));
  }

  public static @Nullable TypeElement element(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        ? (TypeElement) ((DeclaredType) type).asElement()
        : null;
  }

  public static boolean is(TypeMirror type, String qualifiedName) {
    TypeElement element = element(type);
    return element != null && element.getQualifiedName().contentEquals(qualifiedName);
  }

  public static boolean isString(TypeMirror type) {
    return is(type, "java.lang.String");
  }

  /** The kind of a type, or of the primitive type that it boxes. */
  public static TypeKind unboxed(TypeMirror type) {
    TypeElement element = element(type);
    int box = element == null ? -1 : BOXES.indexOf(element.getSimpleName().toString());
    return box >= 0 && is(type, "java.lang." + BOXES.get(box))
        ? PRIMITIVES.get(box)
        : type.getKind();
  }

  /** The primitive kind of a boxed constant; {@code DECLARED} for a string. */
  public static TypeKind kindOf(Object constant) {
    int box = BOXES.indexOf(constant.getClass().getSimpleName());
    return box < 0 ? TypeKind.DECLARED : PRIMITIVES.get(box);
  }

  /** Java's binary numeric promotion; {@code NONE} unless both are numeric. */
  public static TypeKind promoted(TypeKind left, TypeKind right) {
    if (PRIMITIVES.indexOf(left) <= 0 || PRIMITIVES.indexOf(right) <= 0) {
      return TypeKind.NONE;
    }
    return Stream.of(TypeKind.DOUBLE, TypeKind.FLOAT, TypeKind.LONG)
        .filter(kind -> kind == left || kind == right)
        .findFirst()
        .orElse(TypeKind.INT);
  }

  public static @Nullable Type model(TypeKind kind) {
    return switch (kind) {
      case BOOLEAN, BYTE, SHORT, CHAR, INT, LONG -> Type.Primitive.valueOf(kind.name());
      default -> null;
    };
  }

  /** The model's type; null if there is none. */
  public @Nullable Type model(TypeMirror type) {
    TypeElement element = element(type);
    if (element == null || element.getKind() != ElementKind.ENUM) {
      return model(type.getKind());
    }
    List<String> constants =
        element.getEnclosedElements().stream()
            .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
            .map(member -> member.getSimpleName().toString())
            .toList();
    return constants.isEmpty()
        ? null
        : new Type.Enumeration(binaryName(element), element.getSimpleName().toString(), constants);
  }

  /** The model's value for a boxed constant, if it has one. */
  public static Optional<Expr.Constant> model(@Nullable Object constant, @Nullable String name) {
    Type type = constant == null ? null : model(kindOf(constant));
    return constant == null || type == null
        ? Optional.empty()
        : Optional.of(new Expr.Constant(type, Arithmetic.number(constant).longValue(), name));
  }

  /** The model's value for a constant field or an enum constant. */
  public Optional<Expr.Constant> valueOf(VariableElement field) {
    String name = field.getSimpleName().toString();
    if (field.getKind() == ElementKind.ENUM_CONSTANT
        && model(field.asType()) instanceof Type.Enumeration type) {
      return Optional.of(new Expr.Constant(type, type.constants().indexOf(name), null));
    }
    return model(field.getConstantValue(), name);
  }

  public String binaryName(TypeElement type) {
    return elements.getBinaryName(type).toString();
  }

  public String descriptor(ExecutableElement method) {
    return method.getParameters().stream()
            .map(parameter -> descriptor(parameter.asType()))
            .collect(Collectors.joining("", "(", ")"))
        + descriptor(method.getReturnType());
  }

  public String descriptor(TypeMirror declared) {
    if (declared.getKind() == TypeKind.VOID) {
      return "V";
    }
    TypeMirror type = types.erasure(declared);
    if (type instanceof ArrayType array) {
      return "[" + descriptor(array.getComponentType());
    } else if (type instanceof DeclaredType object) {
      return "L" + binaryName((TypeElement) object.asElement()).replace('.', '/') + ";";
    }
    return String.valueOf(PRIMITIVE_LETTERS.charAt(PRIMITIVES.indexOf(type.getKind())));
  }
}
