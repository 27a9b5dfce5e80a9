package dev.synth.processor.read.source.names;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Finds what a simple name means in a scope, by Java's rules of shadowing. */
public final class Lookup {
  /** The methods that a name could call, and whether they are members of the innermost class. */
  public record Methods(List<ExecutableElement> candidates, boolean onThis) {}

  private final Members members;
  private final Imports imports;
  private final @Nullable PackageElement ownPackage;
  private final Function<Tree, Symbol> typeNames;

  /** {@code typeNames} resolves the names of local classes' supertypes. */
  Lookup(
      Members members,
      Imports imports,
      @Nullable PackageElement ownPackage,
      Function<Tree, Symbol> typeNames) {
    this.members = members;
    this.imports = imports;
    this.ownPackage = ownPackage;
    this.typeNames = typeNames;
  }

  private Optional<Symbol> variable(Scope from, String name) {
    return find(from, name, VariableElement.class, VariableTree.class)
        .or(() -> first(imports.statics(name, VariableElement.class), false));
  }

  private Optional<Symbol> type(Scope from, String name) {
    return find(from, name, TypeElement.class, ClassTree.class)
        .or(() -> imports.type(name).map(Symbol.NamedType::new));
  }

  public Methods methods(Scope from, String name) {
    boolean innermost = true;
    for (Scope scope = from; scope != null; scope = scope.outer()) {
      if (scope.type() != null) {
        List<ExecutableElement> found = members.find(scope.type(), name, ExecutableElement.class);
        if (!found.isEmpty()) {
          return new Methods(found, innermost);
        }
      } else if (scope.isBody() && scope.declaration() instanceof ClassTree local) {
        if (member(local, scope.supertypes(), name, ExecutableElement.class, MethodTree.class)
            .isPresent()) {
          return new Methods(List.of(), false);
        }
      }
      innermost &= !scope.isBody();
    }
    return new Methods(imports.statics(name, ExecutableElement.class), false);
  }

  /** The field, or else the member type, that {@code Owner.name} means. */
  private Symbol staticMember(TypeElement owner, String name) {
    return field(owner, name, false).orElseGet(() -> memberType(owner, name));
  }

  public Optional<Symbol> field(TypeElement owner, String name, boolean onThis) {
    return first(members.find(owner, name, VariableElement.class), onThis);
  }

  /** What {@code qualifier.name} means if the qualifier is a package or a type. */
  public Symbol qualified(Symbol qualifier, String name, boolean mustBeType) {
    if (qualifier instanceof Symbol.PackageName prefix) {
      String whole = prefix.name() + "." + name;
      return imports
          .qualified(whole)
          .<Symbol>map(Symbol.NamedType::new)
          .orElse(new Symbol.PackageName(whole));
    } else if (qualifier instanceof Symbol.NamedType owner) {
      return mustBeType ? memberType(owner.element(), name) : staticMember(owner.element(), name);
    } else if (qualifier instanceof Symbol.LocalType owner && !mustBeType) {
      ClassTree local = owner.declaration();
      return member(local, supertypes(local), name, VariableElement.class, VariableTree.class)
          .orElse(Symbol.UNKNOWN);
    }
    return Symbol.UNKNOWN;
  }

  /** What the first word of a name means. */
  public Symbol simple(Scope from, String name, boolean mustBeType) {
    return (mustBeType ? Optional.<Symbol>empty() : variable(from, name))
        .or(() -> type(from, name))
        .orElse(new Symbol.PackageName(name));
  }

  static List<Tree> supertypes(ClassTree type) {
    return Stream.<Tree>concat(
            Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
        .toList();
  }

  private Symbol memberType(TypeElement owner, String name) {
    return first(members.find(owner, name, TypeElement.class), false).orElse(Symbol.UNKNOWN);
  }

  private Optional<Symbol> find(
      Scope from, String name, Class<? extends Element> sort, Class<? extends Tree> treeSort) {
    boolean innermost = true;
    for (Scope scope = from; scope != null; scope = scope.outer()) {
      Optional<Symbol> found = Optional.empty();
      Tree declaration = scope.declaration();
      if (scope.type() != null) {
        found = first(members.find(scope.type(), name, sort), innermost);
      } else if (scope.isBody() && declaration instanceof ClassTree local) {
        found = member(local, scope.supertypes(), name, sort, treeSort);
      } else if (declaration != null) {
        found = declared(declaration, name, treeSort);
      }
      if (found.isPresent()) {
        return found;
      }
      innermost &= !scope.isBody();
    }
    return Optional.empty();
  }

  private Optional<Symbol> member(
      ClassTree local,
      List<? extends Tree> supertypes,
      String name,
      Class<? extends Element> sort,
      Class<? extends Tree> treeSort) {
    Optional<Symbol> found =
        local.getMembers().stream()
            .flatMap(member -> declared(member, name, treeSort).stream())
            .findFirst();
    for (int i = 0; i < supertypes.size() && found.isEmpty(); i++) {
      Symbol parent = typeNames.apply(supertypes.get(i));
      if (parent instanceof Symbol.NamedType named) {
        found = first(members.inherited(named.element(), ownPackage, name, sort), false);
      } else if (parent instanceof Symbol.LocalType other) {
        ClassTree tree = other.declaration();
        found = member(tree, supertypes(tree), name, sort, treeSort).filter(Lookup::isInherited);
      }
    }
    return found;
  }

  private static boolean isInherited(Symbol member) {
    return !(member instanceof Symbol.Local field
        && field.declaration().getModifiers().getFlags().contains(Modifier.PRIVATE));
  }

  private static Optional<Symbol> declared(Tree tree, String name, Class<? extends Tree> sort) {
    if (tree instanceof TypeParameterTree generic && sort == ClassTree.class) {
      return named(generic.getName(), name, Symbol.UNKNOWN);
    } else if (!sort.isInstance(tree)) {
      return Optional.empty();
    } else if (tree instanceof VariableTree variable) {
      return named(variable.getName(), name, new Symbol.Local(variable));
    } else if (tree instanceof ClassTree type) {
      return named(type.getSimpleName(), name, new Symbol.LocalType(type));
    }
    return named(((MethodTree) tree).getName(), name, Symbol.UNKNOWN);
  }

  private static Optional<Symbol> named(Name declared, String sought, Symbol meaning) {
    return declared.contentEquals(sought) ? Optional.of(meaning) : Optional.empty();
  }

  private static Optional<Symbol> first(List<? extends Element> found, boolean onThis) {
    if (found.isEmpty()) {
      return Optional.empty();
    } else if (found.get(0) instanceof VariableElement field) {
      return Optional.of(new Symbol.Field(field, onThis && !Members.isStatic(field)));
    }
    return Optional.of(
        found.get(0) instanceof TypeElement type ? new Symbol.NamedType(type) : Symbol.UNKNOWN);
  }
}
