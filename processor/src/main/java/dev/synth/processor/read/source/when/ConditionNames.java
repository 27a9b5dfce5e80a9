package dev.synth.processor.read.source.when;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.VisibleConstants;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The variables and fields that a {@code @When} names. */
final class ConditionNames {
  private final ConditionScope scope;
  private final Conversions conversions;
  private final ConditionChecker checker;
  private final ConditionUses uses;
  private final Map<VariableTree, Value> locals = new LinkedHashMap<>();

  ConditionNames(ConditionScope scope, ConditionChecker checker, ConditionUses uses) {
    this.scope = scope;
    this.conversions = scope.conversions();
    this.checker = checker;
    this.uses = uses;
    for (VariableTree parameter : scope.subject().trees().getTree(scope.method()).getParameters()) {
      TypeMirror type = scope.method().getParameters().get(locals.size()).asType();
      Computation code = new Computation.Parameter(conversions.descriptor(type), locals.size());
      locals.put(parameter, conversions.value(type, code));
    }
  }

  /** Declares a pattern's variable. */
  Computation.Binding bind(VariableTree variable, TypeMirror type) {
    var binding = new Computation.Binding(conversions.descriptor(type), locals.size());
    locals.put(variable, conversions.value(type, binding));
    return binding;
  }

  Value simple(Tree tree) {
    String name = Syntax.name(tree);
    Symbol symbol = scope.names().symbol(tree);
    if (name.equals("this")) {
      return scope.self();
    } else if (symbol instanceof Symbol.Local local) {
      Value value = Objects.requireNonNull(locals.get(local.declaration()));
      scope.known(tree, value.type());
      return value;
    } else if (symbol instanceof Symbol.Field field) {
      VariableElement element = field.element();
      if (!field.onThis() && !Members.isStatic(element)) {
        throw scope.outOfReach(tree, name);
      }
      TypeElement holder = scope.holderOf(element).orElse(Members.owner(element));
      return read(tree, element, holder.asType(), scope.self());
    } else if (symbol instanceof Symbol.NamedType || name.equals("super")) {
      throw scope.error(tree, "'" + name + "' is no value; name one of its members");
    }
    List<String> known = new ArrayList<>();
    locals.keySet().forEach(local -> known.add(local.getName().toString()));
    known.addAll(scope.memberNames(List.of(), VariableElement.class));
    known.addAll(scope.memberNames(List.of(), TypeElement.class));
    throw scope.error(tree, "cannot find '" + name + "'" + advice(name, known));
  }

  private String advice(String name, List<String> known) {
    if (scope.memberNames(List.of(), ExecutableElement.class).contains(name)) {
      return "; did you mean '" + name + "()'?";
    }
    return new VisibleConstants(scope.subject().type(), scope.names())
        .names().stream()
            .filter(constant -> constant.endsWith("." + name))
            .findFirst()
            .map(constant -> "; did you mean '" + constant + "'?")
            .orElseGet(
                () ->
                    Spelling.suggest(
                        name,
                        known,
                        "a @When can name its method's parameters, fields and constants"));
  }

  Value selected(MemberSelectTree tree) {
    String name = Syntax.name(tree);
    Tree qualifier = tree.getExpression();
    if (name.equals("class")) {
      return classLiteral(qualifier);
    } else if (scope.names().isThis(tree)) {
      return scope.self();
    } else if (name.equals("this") || name.equals("super")) {
      throw scope.outOfReach(tree, tree.toString());
    }
    Optional<TypeMirror> named = scope.staticSite(qualifier);
    if (named.isPresent()) {
      return member(tree, List.of(named.get()), null);
    }
    Value target = scope.asSuper(qualifier).orElseGet(() -> checker.container(qualifier));
    List<TypeMirror> sites = scope.generics().bounds(target.type());
    if (sites.isEmpty()) {
      throw scope.error(tree, target.type() + " has no fields");
    } else if (sites.get(0) instanceof ArrayType array && name.equals("length")) {
      return conversions.value(TypeKind.INT, new Computation.Length(conversions.to(array, target)));
    }
    return member(tree, sites, target);
  }

  private Value classLiteral(Tree name) {
    TypeMirror named = scope.denoted(name);
    if (named.getKind() == TypeKind.TYPEVAR) {
      throw scope.error(name, named + " is not known at run time; name a class");
    }
    TypeMirror type =
        scope
            .generics()
            .parameterized(
                (DeclaredType) scope.names().types().named("java.lang.Class"),
                List.of(conversions.boxed(named)));
    return conversions.value(type, new Computation.ClassLiteral(conversions.descriptor(named)));
  }

  private Value member(Tree tree, List<TypeMirror> sites, @Nullable Value target) {
    String name = Syntax.name(tree);
    for (TypeMirror site : sites) {
      TypeElement owner = JavaTypes.element(site);
      if (owner != null
          && scope.names().lookup().field(owner, name, false).orElse(null)
              instanceof Symbol.Field field) {
        return read(tree, field.element(), site, target);
      }
    }
    List<String> known = new ArrayList<>(scope.memberNames(sites, VariableElement.class));
    if (sites.get(0) instanceof ArrayType) {
      known.add("length");
    }
    boolean isMethod = scope.memberNames(sites, ExecutableElement.class).contains(name);
    throw scope.error(
        tree,
        "%s has no field '%s'%s"
            .formatted(
                scope.types().erasure(sites.get(0)),
                name,
                isMethod ? "; did you mean '" + name + "()'?" : Spelling.suggest(name, known)));
  }

  private Value read(Tree tree, VariableElement field, TypeMirror site, @Nullable Value target) {
    String name = field.getSimpleName().toString();
    boolean isStatic = Members.isStatic(field);
    if (!scope.canUse(field, target)) {
      throw scope.outOfReach(tree, name);
    } else if (!isStatic && target == null) {
      throw scope.error(tree, "'" + name + "' is not static; read it from an object");
    } else if (field.getConstantValue() != null) {
      return conversions.constant(field.getConstantValue());
    } else if (Mark.SHARED.isOn(field)
        && !(scope.names().symbol(tree) instanceof Symbol.Field own && own.onThis())) {
      throw scope.error(
          tree, "the shared field '" + name + "' is used on another instance; call a getter");
    }
    uses.members().add(field);
    TypeMirror declared = scope.known(tree, field.asType());
    Computation code =
        new Computation.Field(
            conversions.descriptor(declared),
            conversions.owner(site),
            name,
            isStatic || target == null ? null : conversions.to(site, target));
    return new Value(
        scope.generics().typeOf(field, site), scope.types().erasure(declared), code, false);
  }
}
