package dev.synth.processor.read.source.when;

import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Bounds, common supertypes, and as much inference as a call without lambdas needs. */
final class Generics {
  private final Types types;
  private final Conversions conversions;

  Generics(Types types, Conversions conversions) {
    this.types = types;
    this.conversions = conversions;
  }

  /** The class, interface and array types whose members a value of this type has. */
  List<TypeMirror> bounds(TypeMirror type) {
    return switch (type.getKind()) {
      case TYPEVAR -> bounds(((TypeVariable) type).getUpperBound());
      case INTERSECTION ->
          ((IntersectionType) type)
              .getBounds().stream().flatMap(it -> bounds(it).stream()).toList();
      case DECLARED, ARRAY -> List.of(types.capture(type));
      default -> List.of();
    };
  }

  /** The type of a member, with the type arguments of the type that it is selected from. */
  TypeMirror typeOf(Element member, TypeMirror site) {
    return Members.isStatic(member) || site.getKind() != TypeKind.DECLARED
        ? member.asType()
        : types.asMemberOf((DeclaredType) site, member);
  }

  /** The nearest type that two reference types share. It is public, unless it is one of them. */
  TypeMirror common(TypeMirror one, TypeMirror other) {
    if (types.isSubtype(one, other)) {
      return other;
    } else if (types.isSubtype(other, one)) {
      return one;
    }
    for (TypeMirror parent : supertypes(one)) {
      TypeElement element = JavaTypes.element(parent);
      if (element != null
          && !JavaTypes.is(parent, "java.lang.Object")
          && (element.getModifiers().contains(Modifier.PUBLIC) || isBeside(element, one))
          && types.isSubtype(other, types.erasure(parent))) {
        return types.isSubtype(other, parent) ? parent : types.erasure(parent);
      }
    }
    return conversions.object();
  }

  /** A class that is not public has its supertypes within reach of whoever can use it. */
  private static boolean isBeside(TypeElement parent, TypeMirror type) {
    TypeElement element = JavaTypes.element(type);
    return element != null
        && !element.getModifiers().contains(Modifier.PUBLIC)
        && Objects.equals(
            Members.topLevel(parent).getEnclosingElement(),
            Members.topLevel(element).getEnclosingElement());
  }

  /** A type and its supertypes, nearest first. */
  private List<TypeMirror> supertypes(TypeMirror type) {
    List<TypeMirror> all = new ArrayList<>(bounds(type));
    for (int i = 0; i < all.size(); i++) {
      for (TypeMirror parent : types.directSupertypes(all.get(i))) {
        if (all.stream().noneMatch(seen -> types.isSameType(seen, parent))) {
          all.add(parent);
        }
      }
    }
    return all;
  }

  /** What the arguments say of a method's type variables. Some may get no type. */
  Map<Element, TypeMirror> infer(
      List<? extends TypeVariable> variables, List<TypeMirror> parameters, List<Value> arguments) {
    Map<Element, TypeMirror> found = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      match(parameters.get(i), conversions.boxed(arguments.get(i).type()), found);
    }
    found.keySet().retainAll(variables.stream().map(TypeVariable::asElement).toList());
    return found;
  }

  private void match(TypeMirror parameter, TypeMirror argument, Map<Element, TypeMirror> found) {
    if (argument.getKind() == TypeKind.NULL || argument.getKind().isPrimitive()) {
      return;
    }
    if (argument instanceof WildcardType wildcard) {
      TypeMirror bound = wildcard.getExtendsBound();
      match(parameter, bound == null ? conversions.object() : bound, found);
    } else if (parameter instanceof TypeVariable variable) {
      found.merge(variable.asElement(), argument, this::common);
    } else if (parameter instanceof WildcardType wildcard && wildcard.getExtendsBound() != null) {
      match(wildcard.getExtendsBound(), argument, found);
    } else if (parameter instanceof ArrayType array && argument instanceof ArrayType given) {
      match(array.getComponentType(), given.getComponentType(), found);
    } else if (parameter instanceof DeclaredType generic && !generic.getTypeArguments().isEmpty()) {
      for (TypeMirror parent : supertypes(argument)) {
        if (parent instanceof DeclaredType given && given.asElement().equals(generic.asElement())) {
          for (int i = 0; i < given.getTypeArguments().size(); i++) {
            match(generic.getTypeArguments().get(i), given.getTypeArguments().get(i), found);
          }
        }
      }
    }
  }

  /** Puts in what was inferred. A type with a variable that got no type is erased. */
  TypeMirror substitute(
      TypeMirror type, List<? extends TypeVariable> variables, Map<Element, TypeMirror> inferred) {
    List<? extends TypeVariable> open =
        variables.stream().filter(it -> !inferred.containsKey(it.asElement())).toList();
    return mentions(type, open) ? types.erasure(type) : substitute(type, inferred);
  }

  private TypeMirror substitute(TypeMirror type, Map<Element, TypeMirror> inferred) {
    if (inferred.isEmpty()) {
      return type;
    } else if (type instanceof TypeVariable variable) {
      return inferred.getOrDefault(variable.asElement(), type);
    } else if (type instanceof ArrayType array) {
      return types.getArrayType(substitute(array.getComponentType(), inferred));
    } else if (type instanceof WildcardType wildcard) {
      TypeMirror upper = wildcard.getExtendsBound();
      return types.getWildcardType(upper == null ? null : substitute(upper, inferred), null);
    } else if (type instanceof DeclaredType generic) {
      return parameterized(
          generic,
          generic.getTypeArguments().stream().map(it -> substitute(it, inferred)).toList());
    }
    return type;
  }

  /** A class with these type arguments. An inner class of a generic one stays raw. */
  TypeMirror parameterized(DeclaredType type, List<TypeMirror> arguments) {
    TypeElement element = (TypeElement) type.asElement();
    boolean isInner =
        ((DeclaredType) element.asType()).getEnclosingType().getKind() != TypeKind.NONE;
    return isInner || arguments.isEmpty()
        ? types.erasure(type)
        : types.getDeclaredType(element, arguments.toArray(TypeMirror[]::new));
  }

  static boolean mentions(@Nullable TypeMirror type, List<? extends TypeVariable> variables) {
    if (type instanceof TypeVariable variable) {
      return variables.stream().anyMatch(it -> it.asElement().equals(variable.asElement()));
    } else if (type instanceof ArrayType array) {
      return mentions(array.getComponentType(), variables);
    } else if (type instanceof WildcardType wildcard) {
      return mentions(wildcard.getExtendsBound(), variables)
          || mentions(wildcard.getSuperBound(), variables);
    }
    return type instanceof DeclaredType generic
        && generic.getTypeArguments().stream().anyMatch(it -> mentions(it, variables));
  }
}
