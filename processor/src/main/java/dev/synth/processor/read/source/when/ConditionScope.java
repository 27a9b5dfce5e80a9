package dev.synth.processor.read.source.when;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WildcardTree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** What a {@code @When} can see and name from its method, and the errors for what it cannot. */
record ConditionScope(
    Subject subject,
    ExecutableElement method,
    ConditionText text,
    Conversions conversions,
    Generics generics) {

  Names names() {
    return subject.names();
  }

  Types types() {
    return names().types().utilities();
  }

  Refusal error(Tree part, String message) {
    return text.error(part, message);
  }

  Value self() {
    TypeMirror type = subject.type().asType();
    return conversions.value(type, new Computation.Self(conversions.descriptor(type)));
  }

  /** {@code this} as an instance of its superclass, if the tree is {@code super}. */
  Optional<Value> asSuper(Tree tree) {
    return tree instanceof IdentifierTree && Syntax.name(tree).equals("super")
        ? Optional.of(conversions.value(subject.type().getSuperclass(), self().code()))
        : Optional.empty();
  }

  /** The innermost class around the condition that has a member. */
  Optional<TypeElement> holderOf(Element member) {
    TypeMirror owner = types().erasure(Members.owner(member).asType());
    return classes().stream()
        .filter(type -> types().isSubtype(types().erasure(type.asType()), owner))
        .findFirst();
  }

  /** Whether the JVM lets the class use a member, on this receiver if it is not static. */
  boolean canUse(Element member, @Nullable Value receiver) {
    Set<Modifier> modifiers = member.getModifiers();
    if (modifiers.contains(Modifier.PRIVATE)) {
      return Members.topLevel(member).equals(Members.topLevel(subject.type()));
    } else if (modifiers.contains(Modifier.PUBLIC)
        || names().members().sharePackage(member, subject.type())) {
      return true;
    }
    return modifiers.contains(Modifier.PROTECTED)
        && holderOf(member).equals(Optional.of(subject.type()))
        && (Members.isStatic(member)
            || (receiver != null && types().isSubtype(receiver.held(), self().held()))
            || (receiver != null && receiver.code() instanceof Computation.Self));
  }

  Refusal outOfReach(Tree part, String name) {
    return error(part, "a @When cannot reach '" + name + "'; " + ConditionChecker.USE_A_METHOD);
  }

  /** The members of a class, and of the classes around the condition if none is given. */
  List<String> memberNames(List<TypeMirror> sites, Class<? extends Element> sort) {
    Stream<TypeElement> owners =
        sites.isEmpty()
            ? classes().stream()
            : sites.stream().flatMap(site -> Stream.ofNullable(JavaTypes.element(site)));
    return owners.flatMap(owner -> names().members().names(owner, sort)).distinct().toList();
  }

  /** The type that a qualifier names; empty if it is an expression. */
  Optional<TypeMirror> staticSite(Tree qualifier) {
    return names().symbol(qualifier) instanceof Symbol.NamedType named
        ? Optional.of(usable(qualifier, named.element()))
        : Optional.empty();
  }

  /** The type that stands in a cast, an {@code instanceof} or a class literal. */
  TypeMirror denoted(Tree tree) {
    if (tree instanceof PrimitiveTypeTree primitive
        && primitive.getPrimitiveTypeKind().isPrimitive()) {
      return types().getPrimitiveType(primitive.getPrimitiveTypeKind());
    } else if (tree instanceof ArrayTypeTree array) {
      return types().getArrayType(denoted(array.getType()));
    } else if (tree instanceof ParameterizedTypeTree generic) {
      return parameterized(generic);
    } else if (tree instanceof WildcardTree wildcard) {
      TypeMirror bound = wildcard.getBound() == null ? null : reference(wildcard.getBound());
      boolean isUpper = tree.getKind() == Tree.Kind.EXTENDS_WILDCARD;
      return types().getWildcardType(isUpper ? bound : null, isUpper ? null : bound);
    }
    String name = Syntax.name(tree);
    for (Element around = method;
        around instanceof Parameterizable generic;
        around = around.getEnclosingElement()) {
      for (TypeParameterElement variable : generic.getTypeParameters()) {
        if (tree instanceof IdentifierTree && variable.getSimpleName().contentEquals(name)) {
          return variable.asType();
        }
      }
    }
    if (names().typeName(tree) instanceof Symbol.NamedType named) {
      return usable(tree, named.element());
    }
    throw error(
        tree,
        "cannot find the type '"
            + tree
            + "'"
            + Spelling.suggest(name, memberNames(List.of(), TypeElement.class), "import it"));
  }

  TypeMirror reference(Tree tree) {
    TypeMirror type = denoted(tree);
    if (type.getKind().isPrimitive()) {
      throw error(tree, "a class or an array type must stand here, not " + type);
    }
    return type;
  }

  private TypeMirror parameterized(ParameterizedTypeTree tree) {
    TypeMirror raw = denoted(tree.getType());
    TypeElement element = JavaTypes.element(raw);
    List<TypeMirror> arguments = tree.getTypeArguments().stream().map(this::reference).toList();
    if (element == null || element.getTypeParameters().size() != arguments.size()) {
      throw error(tree, raw + " does not take " + arguments.size() + " type arguments");
    }
    return generics.parameterized((DeclaredType) raw, arguments);
  }

  private TypeMirror usable(Tree name, TypeElement type) {
    if (!names().members().isAccessible(type, subject.type())) {
      throw outOfReach(name, type.toString());
    }
    return types().erasure(type.asType());
  }

  /** Refuses a member or a variable whose type javac has not found. */
  TypeMirror known(Tree part, TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      throw error(part, "cannot find the type '" + type + "' that this has; import it");
    }
    return type;
  }

  private List<TypeElement> classes() {
    List<TypeElement> classes = new ArrayList<>();
    for (Element at = subject.type();
        at instanceof TypeElement type;
        at = at.getEnclosingElement()) {
      classes.add(type);
    }
    return classes;
  }
}
