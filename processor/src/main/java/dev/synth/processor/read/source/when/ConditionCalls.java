package dev.synth.processor.read.source.when;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.model.flow.Computation.Invoke.Dispatch;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Lookup;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Scope;
import dev.synth.processor.read.source.names.Syntax;
import dev.synth.processor.read.source.uses.CallGraph;
import dev.synth.processor.read.source.uses.UnseenWrites;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The calls that a {@code @When} makes. */
final class ConditionCalls {
  private final ConditionScope scope;
  private final Conversions conversions;
  private final Types types;
  private final ConditionChecker checker;
  private final CallGraph graph;
  private final ConditionUses uses;

  /**
   * Where a call looks for its method.
   *
   * @param receiver null if only a static method will do
   */
  private record Target(List<TypeMirror> sites, @Nullable Value receiver) {}

  ConditionCalls(
      ConditionScope scope, ConditionChecker checker, CallGraph graph, ConditionUses uses) {
    this.scope = scope;
    this.conversions = scope.conversions();
    this.types = scope.types();
    this.checker = checker;
    this.graph = graph;
    this.uses = uses;
  }

  Value call(MethodInvocationTree call) {
    String name = Syntax.name(call.getMethodSelect());
    boolean copies = scope.subject().copiesArrays(call);
    Function<Tree, Value> operand = copies ? checker::container : checker::value;
    Target target = target(call, operand);
    List<Value> arguments = call.getArguments().stream().map(operand).toList();
    Value receiver = target.receiver();
    if (receiver != null
        && target.sites().get(0) instanceof ArrayType array
        && name.equals("clone")
        && arguments.isEmpty()) {
      String descriptor = "()" + conversions.descriptor(conversions.object());
      Computation code = conversions.call(array, name, descriptor, conversions.to(array, receiver));
      return new Value(array, conversions.object(), code, false);
    }
    Resolution.Match match = resolve(call, target, arguments);
    check(call, match.candidate(), receiver);
    uses.members().add(match.candidate().method());
    ExecutableType type = match.candidate().type();
    Map<Element, TypeMirror> inferred = typeArguments(call, match, arguments);
    UnaryOperator<TypeMirror> instance =
        generic -> scope.generics().substitute(generic, type.getTypeVariables(), inferred);
    return new Value(
        instance.apply(scope.known(call, type.getReturnType())),
        types.erasure(match.candidate().method().getReturnType()),
        invocation(call, match.candidate(), receiver, passed(match, arguments, instance)),
        !type.getTypeVariables().isEmpty());
  }

  private Target target(MethodInvocationTree call, Function<Tree, Value> operand) {
    if (!(call.getMethodSelect() instanceof MemberSelectTree select)) {
      return implicitTarget(call);
    }
    Tree qualifier = select.getExpression();
    Optional<TypeMirror> named = scope.staticSite(qualifier);
    if (named.isPresent()) {
      return new Target(List.of(named.get()), null);
    }
    Value receiver = scope.asSuper(qualifier).orElseGet(() -> operand.apply(qualifier));
    List<TypeMirror> sites = new ArrayList<>(scope.generics().bounds(receiver.type()));
    if (sites.isEmpty()) {
      throw scope.error(call, receiver.type() + " has no methods");
    }
    // Interfaces and arrays have the methods of Object too.
    sites.add(conversions.object());
    return new Target(sites, receiver);
  }

  private Target implicitTarget(MethodInvocationTree call) {
    String name = Syntax.name(call.getMethodSelect());
    Lookup.Methods found =
        scope.names().lookup().methods(Scope.bodyOf(scope.subject().type()), name);
    if (found.candidates().isEmpty()) {
      throw scope.error(
          call,
          "cannot find the method '"
              + name
              + "'"
              + Spelling.suggest(
                  name,
                  scope.memberNames(List.of(), ExecutableElement.class),
                  "declare it in this class"));
    } else if (found.onThis()) {
      return new Target(List.of(scope.self().type()), scope.self());
    } else if (found.candidates().stream().noneMatch(Members::isStatic)) {
      throw scope.outOfReach(call, name);
    }
    return new Target(
        found.candidates().stream().map(Members::owner).distinct().map(Element::asType).toList(),
        null);
  }

  private Resolution.Match resolve(
      MethodInvocationTree call, Target target, List<Value> arguments) {
    String name = Syntax.name(call.getMethodSelect());
    List<Resolution.Candidate> named =
        target.sites().stream().flatMap(site -> candidates(site, name)).toList();
    if (named.isEmpty()) {
      throw scope.error(
          call,
          "%s has no method '%s'%s"
              .formatted(
                  types.erasure(target.sites().get(0)),
                  name,
                  Spelling.suggest(
                      name, scope.memberNames(target.sites(), ExecutableElement.class))));
    }
    List<Resolution.Candidate> usable =
        named.stream().filter(it -> scope.canUse(it.method(), target.receiver())).toList();
    if (usable.isEmpty()) {
      throw scope.outOfReach(call, name);
    }
    List<Resolution.Match> matches = new Resolution(types, conversions, arguments).choose(usable);
    String given = listed(arguments.stream().map(Value::type).toList());
    if (matches.isEmpty()) {
      String taken =
          usable.stream()
              .map(it -> listed(it.type().getParameterTypes()))
              .distinct()
              .collect(Collectors.joining(" or "));
      throw scope.error(call, "'%s' takes %s, not %s".formatted(name, taken, given));
    } else if (matches.size() > 1) {
      throw scope.error(
          call, "several overloads of '%s' take %s; cast the arguments".formatted(name, given));
    }
    return matches.get(0);
  }

  private Stream<Resolution.Candidate> candidates(TypeMirror site, String name) {
    TypeElement owner = JavaTypes.element(site);
    return owner == null
        ? Stream.empty()
        : scope.names().members().find(owner, name, ExecutableElement.class).stream()
            .filter(method -> isInherited(method) || Members.owner(method).equals(owner))
            .map(
                method ->
                    new Resolution.Candidate(
                        method, site, (ExecutableType) scope.generics().typeOf(method, site)));
  }

  private static boolean isInherited(ExecutableElement method) {
    return !(Members.isStatic(method) && Members.owner(method).getKind().isInterface());
  }

  private static String listed(List<? extends TypeMirror> all) {
    return all.stream().map(TypeMirror::toString).collect(Collectors.joining(", ", "(", ")"));
  }

  private void check(
      MethodInvocationTree call, Resolution.Candidate callee, @Nullable Value receiver) {
    ExecutableElement method = callee.method();
    String name = "'" + method.getSimpleName() + "'";
    String objection = objection(call, callee);
    if (objection != null) {
      throw scope.error(
          call,
          "a @When cannot call %s, which %s; %s"
              .formatted(name, objection, ConditionChecker.USE_A_METHOD));
    } else if (receiver == null && !Members.isStatic(method)) {
      throw scope.error(call, name + " is not static; call it on an object");
    } else if (UnseenWrites.mutates(method.getSimpleName().toString(), callee.site())
        && Members.owner(method).toString().startsWith("java.util.")
        && !Members.isStatic(method)) {
      String message =
          name
              + " changes its object, and a @When may be tested any number of times; only read here";
      uses.warnings().add(scope.text().warning(call, message));
    }
  }

  private @Nullable String objection(MethodInvocationTree call, Resolution.Candidate callee) {
    ExecutableElement method = callee.method();
    if (Mark.isEntry(method)) {
      return Mark.OPERATION.isOn(method) ? "is an operation" : "is a thread method";
    } else if (graph.writes(method)) {
      return "writes shared state";
    } else if (graph.mayWait(method)) {
      return "may have to wait";
    } else if (method.getReturnType().getKind() == TypeKind.VOID) {
      return "returns nothing";
    } else if (method.isVarArgs() && method.getModifiers().contains(Modifier.NATIVE)) {
      return "javac links in a way of its own";
    } else if (isSuper(call) && method.getModifiers().contains(Modifier.ABSTRACT)) {
      return "is abstract";
    }
    return callee.type().getThrownTypes().stream()
        .filter(
            thrown ->
                isChecked(thrown) && !Generics.mentions(thrown, callee.type().getTypeVariables()))
        .findFirst()
        .map(thrown -> "throws " + thrown)
        .orElse(null);
  }

  private boolean isChecked(TypeMirror thrown) {
    return Stream.of("java.lang.RuntimeException", "java.lang.Error")
        .noneMatch(name -> types.isSubtype(thrown, scope.names().types().named(name)));
  }

  private boolean isSuper(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        && scope.asSuper(select.getExpression()).isPresent();
  }

  private Map<Element, TypeMirror> typeArguments(
      MethodInvocationTree call, Resolution.Match match, List<Value> arguments) {
    List<? extends TypeVariable> variables = match.candidate().type().getTypeVariables();
    Map<Element, TypeMirror> inferred =
        scope.generics().infer(variables, match.parameters(), arguments);
    for (int i = 0; i < Math.min(variables.size(), call.getTypeArguments().size()); i++) {
      inferred.put(variables.get(i).asElement(), scope.reference(call.getTypeArguments().get(i)));
    }
    return inferred;
  }

  /** One value for each of the method's parameters. */
  private List<Computation> passed(
      Resolution.Match match, List<Value> arguments, UnaryOperator<TypeMirror> instance) {
    List<Computation> passed = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      passed.add(conversions.to(match.parameters().get(i), arguments.get(i)));
    }
    if (match.packs()) {
      List<? extends TypeMirror> declared = match.candidate().type().getParameterTypes();
      TypeMirror array = declared.get(declared.size() - 1);
      TypeMirror inferred = instance.apply(array);
      List<Computation> rest = passed.subList(declared.size() - 1, passed.size());
      boolean fits = types.isSubtype(types.erasure(inferred), types.erasure(array));
      var pack =
          new Computation.Pack(conversions.descriptor(fits ? inferred : array), List.copyOf(rest));
      rest.clear();
      passed.add(pack);
    }
    return passed;
  }

  private Computation invocation(
      MethodInvocationTree call,
      Resolution.Candidate callee,
      @Nullable Value receiver,
      List<Computation> passed) {
    ExecutableElement method = callee.method();
    TypeMirror declaring = Members.owner(method).asType();
    TypeMirror site =
        JavaTypes.is(declaring, "java.lang.Object") && !isSuper(call) ? declaring : callee.site();
    List<Computation> operands = new ArrayList<>(passed);
    Dispatch dispatch = Dispatch.STATIC;
    if (receiver != null && !Members.isStatic(method)) {
      dispatch = isSuper(call) ? Dispatch.SPECIAL : Dispatch.VIRTUAL;
      operands.add(0, conversions.to(site, receiver));
    }
    return new Computation.Invoke(
        dispatch,
        conversions.owner(site),
        types.asElement(site).getKind().isInterface(),
        method.getSimpleName().toString(),
        scope.names().types().descriptor(method),
        List.copyOf(operands));
  }
}
