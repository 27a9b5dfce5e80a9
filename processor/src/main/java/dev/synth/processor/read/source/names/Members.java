package dev.synth.processor.read.source.names;

import com.sun.source.tree.ClassTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Finds the declared and inherited members of classes. */
public final class Members {
  private final Elements elements;
  private final Map<TypeElement, Map<String, List<Element>>> declared = new HashMap<>();
  private final Set<TypeElement> constantHolders = new LinkedHashSet<>();

  Members(Elements elements) {
    this.elements = elements;
  }

  /** The members of one sort that have this name and that nothing hides or overrides. */
  public <E extends Element> List<E> find(TypeElement type, String name, Class<E> sort) {
    List<E> own =
        declared.computeIfAbsent(type, Members::byName).getOrDefault(name, List.of()).stream()
            .filter(sort::isInstance)
            .map(sort::cast)
            .toList();
    List<E> found = new ArrayList<>(own);
    for (TypeElement parent : supertypes(type)) {
      for (E member : inherited(parent, elements.getPackageOf(type), name, sort)) {
        if (found.stream().noneMatch(other -> replaces(other, member, type))) {
          found.add(member);
        }
      }
    }
    if (found.stream().anyMatch(Members::isConstant)) {
      constantHolders.add(type);
    }
    return found;
  }

  /** The classes in which a constant has been found so far, whether declared or inherited. */
  public List<TypeElement> constantHolders() {
    return List.copyOf(constantHolders);
  }

  private static boolean isConstant(Element member) {
    return member.getKind() == ElementKind.ENUM_CONSTANT
        || (member instanceof VariableElement field && field.getConstantValue() != null);
  }

  /** Those that a subclass in the given package inherits. */
  <E extends Element> List<E> inherited(
      TypeElement parent, @Nullable PackageElement heir, String name, Class<E> sort) {
    return find(parent, name, sort).stream().filter(member -> isVisible(member, heir)).toList();
  }

  /** Whether any code in a top-level class may be able to use a member. */
  public boolean isAccessible(Element member, TypeElement from) {
    return isVisible(member, elements.getPackageOf(from))
        || topLevel(member).equals(topLevel(from));
  }

  /** The class that declares a field or a method. */
  public static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  /** The element of a class that is declared directly in another. */
  public static @Nullable TypeElement memberType(TypeElement owner, ClassTree tree) {
    return ElementFilter.typesIn(owner.getEnclosedElements()).stream()
        .filter(type -> type.getSimpleName().contentEquals(tree.getSimpleName()))
        .findFirst()
        .orElse(null);
  }

  public static TypeElement topLevel(Element element) {
    Element outermost = element;
    for (Element around = element; around != null; around = around.getEnclosingElement()) {
      outermost = around instanceof TypeElement ? around : outermost;
    }
    return (TypeElement) outermost;
  }

  private boolean isVisible(Element member, @Nullable PackageElement from) {
    Set<Modifier> modifiers = member.getModifiers();
    return modifiers.contains(Modifier.PUBLIC)
        || modifiers.contains(Modifier.PROTECTED)
        || (!modifiers.contains(Modifier.PRIVATE) && elements.getPackageOf(member).equals(from));
  }

  private boolean replaces(Element near, Element far, TypeElement in) {
    return !(near instanceof ExecutableElement method && far instanceof ExecutableElement older)
        || method.equals(older)
        || elements.overrides(method, older, in)
        || elements.hides(method, older);
  }

  /** The names of a class's members of one sort, its own first. */
  public Stream<String> names(TypeElement type, Class<? extends Element> sort) {
    return Stream.concat(type.getEnclosedElements().stream(), elements.getAllMembers(type).stream())
        .filter(sort::isInstance)
        .map(member -> member.getSimpleName().toString())
        .filter(SourceVersion::isIdentifier)
        .distinct();
  }

  public boolean sharePackage(Element one, Element other) {
    return elements.getPackageOf(one).equals(elements.getPackageOf(other));
  }

  public static List<TypeElement> supertypes(TypeElement type) {
    return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
        .filter(parent -> parent.getKind() == TypeKind.DECLARED)
        .map(parent -> (TypeElement) ((DeclaredType) parent).asElement())
        .toList();
  }

  public static boolean isStatic(Element element) {
    return element.getModifiers().contains(Modifier.STATIC);
  }

  private static Map<String, List<Element>> byName(TypeElement type) {
    return type.getEnclosedElements().stream()
        .collect(Collectors.groupingBy(member -> member.getSimpleName().toString()));
  }
}
