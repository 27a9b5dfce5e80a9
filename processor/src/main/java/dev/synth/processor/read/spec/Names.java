package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a class declares, by the names that its specs use. */
final class Names {
  private final UserClass owner;
  private final Map<String, Variable> fields = new LinkedHashMap<>();
  private final Map<String, List<Method>> methods = new LinkedHashMap<>();
  private final Map<String, Set<String>> labels = new HashMap<>();
  private final Map<String, Optional<Expr.Constant>> constants = new HashMap<>();
  private final Set<Type> types = new HashSet<>();

  /** The constants of the enums that the class uses, by bare and by qualified name. */
  private final Map<String, List<Expr.Constant>> enumConstants = new LinkedHashMap<>();

  Names(UserClass owner) {
    this.owner = owner;
    for (SharedField field : owner.fields()) {
      fields.put(field.variable().name(), field.variable());
      addType(field.variable().type());
    }
    for (Method method : owner.methods()) {
      methods.computeIfAbsent(method.name(), name -> new ArrayList<>()).add(method);
      method.locals().forEach(local -> addType(local.type()));
      addType(method.result());
    }
  }

  private void addType(@Nullable Type type) {
    if (type instanceof Type.Enumeration enumeration && types.add(type)) {
      for (int ordinal = 0; ordinal < enumeration.constants().size(); ordinal++) {
        String name = enumeration.constants().get(ordinal);
        for (String spelling : List.of(name, enumeration.simpleName() + "." + name)) {
          enumConstants
              .computeIfAbsent(spelling, key -> new ArrayList<>())
              .add(new Expr.Constant(type, ordinal, name));
        }
      }
    }
  }

  boolean isDeclared(String name) {
    return fields.containsKey(name)
        || isMethod(name)
        || enumConstants.containsKey(name)
        || constant(name).isPresent()
        || owner.constants().isUnsharedField(name);
  }

  /** Whether several enums have a constant of this name. */
  boolean isAmbiguous(String name) {
    return enumConstants.getOrDefault(name, List.of()).size() > 1;
  }

  boolean isMethod(String name) {
    return methods.containsKey(name);
  }

  /** Whether a thread method or an operation has this name. */
  boolean isEntry(String name) {
    return methods(name).stream().anyMatch(Method::isStepped);
  }

  /** Whether a qualifier means this class or this object. */
  boolean isOwner(String qualifier) {
    return qualifier.equals("this") || qualifier.equals(owner.simpleName());
  }

  @Nullable Variable field(String name) {
    return fields.get(name);
  }

  List<Method> methods(String name) {
    return methods.getOrDefault(name, List.of());
  }

  List<String> helperNames() {
    return owner.methods(Method.Role.FUNCTION).stream().map(Method::name).toList();
  }

  Set<String> labels(Method method) {
    return labels.computeIfAbsent(method.key(), key -> findLabels(method));
  }

  private static Set<String> findLabels(Method method) {
    Set<String> found = new LinkedHashSet<>();
    for (Node node : method.nodes()) {
      if (node.action() instanceof Action.Enter enter) {
        found.add(enter.label());
      }
    }
    return found;
  }

  /** The thread method or operation of this name. A label can choose among overloads. */
  Method entry(Syntax node, @Nullable String label) {
    String name = node.text();
    List<Method> entries = methods(name).stream().filter(Method::isStepped).toList();
    if (entries.isEmpty()) {
      List<String> known = methods.keySet().stream().filter(this::isEntry).toList();
      throw node.error(
          "'"
              + name
              + "' is not a thread method or an operation"
              + Spelling.suggest(name, known, "only a @ThreadMethod or an @Operation has places"));
    }
    if (entries.size() > 1 && label != null) {
      entries = entries.stream().filter(method -> labels(method).contains(label)).toList();
    }
    if (entries.size() != 1) {
      throw node.error("'" + name + "' is overloaded; give the one that you mean its own name");
    }
    return entries.get(0);
  }

  private Optional<Expr.Constant> constant(String name) {
    return constants.computeIfAbsent(name, owner.constants()::find);
  }

  /**
   * The constant that a simple or dotted name means.
   *
   * @param expected the type that tells apart enums with a constant of this name
   */
  Expr constant(Syntax node, String name, @Nullable Type expected, Scope scope) {
    if (owner.constants().isUnsharedField(name) && constant(name).isEmpty()) {
      throw node.error("field '" + name + "' is not @Shared; annotate it to use it in a spec");
    }
    List<Expr.Constant> found =
        constant(name).map(List::of).orElse(enumConstants.getOrDefault(name, List.of()));
    if (found.size() == 1) {
      return found.get(0);
    }
    for (Expr.Constant candidate : found) {
      if (candidate.type().equals(expected)) {
        return candidate;
      }
    }
    if (found.isEmpty()) {
      throw node.errorAtStart(unknown(name, scope));
    }
    String choices =
        found.stream().map(c -> c.type() + "." + c.name()).collect(Collectors.joining(" or "));
    throw node.error("'" + name + "' is in more than one enum; write " + choices);
  }

  private String unknown(String name, Scope scope) {
    if (isEntry(name)) {
      return "'"
          + name
          + "' is a place, not a value; write inside("
          + name
          + ") or count("
          + name
          + ")";
    }
    if (isMethod(name)) {
      return "'" + name + "' is a method; call it as " + name + "(...)";
    }
    if (owner.constants().isField(name)) {
      return "'"
          + name
          + "' is no compile-time constant of a boolean or integral type; make it one, or copy it"
          + " to a final @Shared field";
    }
    for (Method method : owner.methods(Method.Role.THREAD)) {
      if (method.locals().stream().anyMatch(local -> local.name().equals(name))) {
        String thread = method.name() + (method.threads() == 1 ? "" : "[i]");
        return "'" + name + "' is a local of " + method.name() + "; write " + thread + "." + name;
      }
    }
    List<String> known = new ArrayList<>(scope.names());
    known.addAll(fields.keySet());
    known.addAll(owner.constants().names());
    known.addAll(enumConstants.keySet());
    known.addAll(methods.keySet());
    known.addAll(List.of("true", "false"));
    return "unknown name '"
        + name
        + "'"
        + Spelling.suggest(name, known, "a spec can name @Shared fields, constants and places");
  }
}
