package dev.synth.processor.read.source.names;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.ModuleElement.ExportsDirective;
import javax.lang.model.element.ModuleElement.RequiresDirective;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The names that a file's imports and package bring into scope. */
final class Imports {
  private record Import(String owner, String name, boolean isStatic) {}

  /** In place of a name: all of a package, which the import of a module brings. */
  private static final String MODULE = "module *";

  private final Elements elements;
  private final @Nullable ModuleElement module;
  private final Members members;
  private final String packageName;
  private final List<Import> imports = new ArrayList<>();
  private final Map<String, Optional<TypeElement>> types = new HashMap<>();

  /** {@code anyClass} is one of the file's. */
  Imports(Elements elements, Members members, SourceFile file, TypeElement anyClass) {
    CompilationUnitTree unit = file.unit();
    this.elements = elements;
    this.module = elements.getModuleOf(anyClass);
    this.members = members;
    this.packageName = unit.getPackageName() == null ? "" : unit.getPackageName().toString();
    for (ImportTree line : unit.getImports()) {
      // Java 17 has no method that tells these from other imports.
      if (line.toString().startsWith("import module ")) {
        importModule(elements.getModuleElement(line.getQualifiedIdentifier().toString()));
      } else if (line.getQualifiedIdentifier() instanceof MemberSelectTree select) {
        String owner = select.getExpression().toString();
        imports.add(new Import(owner, Syntax.name(select), line.isStatic()));
      }
    }
    imports.add(new Import("java.lang", "*", false));
    if (file.isCompact()) {
      importModule(elements.getModuleElement("java.base"));
    }
  }

  private void importModule(@Nullable ModuleElement imported) {
    if (imported == null) {
      return;
    }
    for (ExportsDirective exports : ElementFilter.exportsIn(imported.getDirectives())) {
      List<? extends ModuleElement> targets = exports.getTargetModules();
      if (targets == null || targets.contains(module)) {
        imports.add(new Import(exports.getPackage().getQualifiedName().toString(), MODULE, false));
      }
    }
    ElementFilter.requiresIn(imported.getDirectives()).stream()
        .filter(RequiresDirective::isTransitive)
        .forEach(requires -> importModule(requires.getDependency()));
  }

  Optional<TypeElement> type(String name) {
    return importedType(name, name)
        .or(() -> qualified(packageName.isEmpty() ? name : packageName + "." + name))
        .or(() -> importedType("*", name))
        .or(() -> importedType(MODULE, name));
  }

  Optional<TypeElement> qualified(String name) {
    return types.computeIfAbsent(name, key -> Optional.ofNullable(find(key)));
  }

  /** Modules that are compiled together may each have a class of the same name. */
  private @Nullable TypeElement find(String name) {
    return module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name);
  }

  /** The statically imported members. One that is imported by name shadows the rest. */
  <E extends Element> List<E> statics(String name, Class<E> sort) {
    List<E> named = statics(name, name, sort);
    return named.isEmpty() ? statics("*", name, sort) : named;
  }

  private <E extends Element> List<E> statics(String written, String name, Class<E> sort) {
    return imports.stream()
        .filter(line -> line.isStatic() && line.name().equals(written))
        .flatMap(line -> qualified(line.owner()).stream())
        .flatMap(owner -> members.find(owner, name, sort).stream())
        .filter(member -> Members.isStatic(member) && isAccessible(member))
        .distinct()
        .toList();
  }

  private Optional<TypeElement> importedType(String written, String name) {
    return imports.stream()
        .filter(line -> !line.isStatic() && line.name().equals(written))
        .flatMap(line -> qualified(line.owner() + "." + name).stream())
        .filter(this::isAccessible)
        .findFirst()
        .or(() -> statics(written, name, TypeElement.class).stream().findFirst());
  }

  private boolean isAccessible(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || (!element.getModifiers().contains(Modifier.PRIVATE)
            && elements.getPackageOf(element).getQualifiedName().contentEquals(packageName));
  }
}
