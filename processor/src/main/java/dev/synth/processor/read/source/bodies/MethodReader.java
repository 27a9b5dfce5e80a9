package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Method.Role;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Problems;
import dev.synth.processor.read.source.declarations.Ranges;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Syntax;
import dev.synth.processor.read.source.uses.CallGraph;
import dev.synth.processor.read.source.when.WhenReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads the methods that matter to synthesis. */
public final class MethodReader {
  private final Subject subject;
  private final CallGraph calls;
  private final Variables variables;
  private final JavaTypes types;
  private final Map<ExecutableElement, String> keys = new LinkedHashMap<>();
  private final Map<ExecutableElement, List<Variable>> locals = new HashMap<>();

  public MethodReader(Subject subject, CallGraph calls, Map<VariableElement, SharedField> fields) {
    this.subject = subject;
    this.calls = calls;
    this.variables = new Variables(subject, fields);
    this.types = subject.names().types();
  }

  public List<Method> read(WhenReader conditions) {
    assignKeys();
    keys.forEach((method, key) -> locals.put(method, variables.declare(tree(method), key)));
    Set<ExecutableElement> functions = functions();
    keys.keySet().removeIf(method -> !functions.contains(method) && calls.role(method).isEmpty());
    checkRanges();
    Map<ExecutableElement, String> helpers = new HashMap<>(keys);
    helpers.keySet().removeIf(Mark::isEntry);
    // A call of an entry is opaque: it is one more caller from outside.
    TermReader terms = new TermReader(subject, variables, helpers);
    Map<ExecutableElement, String> pure = new HashMap<>(keys);
    pure.keySet().retainAll(functions);
    TermReader conditionTerms = new TermReader(subject, variables, pure);
    List<Method> methods = new ArrayList<>();
    keys.forEach(
        (method, key) -> {
          Role role = functions.contains(method) ? Role.FUNCTION : calls.role(method).orElseThrow();
          try {
            List<Node> nodes = FlowBuilder.build(subject, variables, terms, tree(method));
            methods.add(
                describe(method, key, role, nodes, conditions.read(method, conditionTerms::read)));
          } catch (Refusal tooLarge) {
            subject.problems().add(tooLarge);
          }
        });
    return List.copyOf(methods);
  }

  private void assignKeys() {
    Map<String, Long> uses =
        subject.methods().stream()
            .collect(Collectors.groupingBy(MethodReader::name, Collectors.counting()));
    Set<String> taken = new HashSet<>(uses.keySet());
    for (ExecutableElement method : subject.methods()) {
      String key = name(method);
      if (uses.getOrDefault(key, 0L) > 1) {
        for (int suffix = 1; !taken.add(key); suffix++) {
          key = name(method) + "$" + suffix;
        }
      }
      MethodTree tree = tree(method);
      if (tree != null && tree.getBody() != null) {
        keys.put(method, key);
      }
    }
  }

  /** The largest set of plain methods that have no opaque code and call only each other. */
  private Set<ExecutableElement> functions() {
    // A method that turns out not to be one may hold anything, so its problems do not count.
    Subject trial = subject.withProblems(new Problems(subject.file()));
    TermReader terms = new TermReader(trial, variables, keys);
    Map<String, List<String>> callees = new HashMap<>();
    keys.forEach(
        (method, key) -> {
          if (hasFunctionSignature(method)) {
            calleesIfPure(trial, terms, method).ifPresent(called -> callees.put(key, called));
          }
        });
    boolean shrinks = true;
    while (shrinks) {
      Set<String> left = new HashSet<>(callees.keySet());
      shrinks = callees.values().removeIf(called -> !left.containsAll(called));
    }
    return keys.keySet().stream()
        .filter(method -> callees.containsKey(keys.get(method)))
        .collect(Collectors.toSet());
  }

  private boolean hasFunctionSignature(ExecutableElement method) {
    return calls.role(method).orElse(Role.OBSERVER) == Role.OBSERVER
        && !method.getModifiers().contains(Modifier.SYNCHRONIZED)
        && types.model(method.getReturnType()) != null
        && method.getParameters().stream().allMatch(it -> types.model(it.asType()) != null);
  }

  private Optional<List<String>> calleesIfPure(
      Subject trial, TermReader terms, ExecutableElement method) {
    List<Term> all;
    try {
      all = Terms.within(FlowBuilder.build(trial, variables, terms, tree(method))).toList();
    } catch (Refusal tooLarge) {
      return Optional.empty();
    }
    List<String> called = new ArrayList<>();
    for (Term term : all) {
      if (term instanceof Term.Opaque || term instanceof Term.Copy) {
        return Optional.empty();
      } else if (term instanceof Term.Call call) {
        called.add(call.method());
      }
    }
    return Optional.of(called);
  }

  /** Refuses each range in code that nothing would enforce. */
  private void checkRanges() {
    Set<Variable> modelled = new HashSet<>();
    keys.keySet().forEach(method -> modelled.addAll(locals.getOrDefault(method, List.of())));
    Ranges ranges = new Ranges(subject);
    for (Tree member : subject.tree().getMembers()) {
      for (Tree tree : Syntax.descendants(member, part -> !(part instanceof ClassTree))) {
        if (tree instanceof VariableTree local
            && !tree.equals(member)
            && !modelled.contains(variables.declaredBy(local))) {
          ranges.refuse(
              local,
              "has no effect, as only integral variables of methods that the model follows have a"
                  + " domain; remove it, or put it on the shared field that gets the value");
        }
      }
    }
  }

  private Method describe(
      ExecutableElement method,
      String key,
      Role role,
      List<Node> nodes,
      Method.@Nullable When when) {
    return new Method(
        key,
        name(method),
        types.descriptor(method),
        subject.file().position(method),
        role,
        Mark.threads(method),
        traits(method),
        parameters(method),
        types.model(method.getReturnType()),
        locals.getOrDefault(method, List.of()),
        nodes,
        when);
  }

  private List<Method.Parameter> parameters(ExecutableElement method) {
    List<Method.Parameter> parameters = new ArrayList<>();
    for (VariableElement parameter : method.getParameters()) {
      Method.Parameter.Use use = Method.Parameter.Use.PLAIN;
      if (Mark.ID.isOn(parameter)) {
        use = Method.Parameter.Use.ID;
      } else if (Mark.TIMEOUT.isOn(parameter)) {
        use = Method.Parameter.Use.TIMEOUT;
      }
      Variable variable = variables.declaredBy(tree(method).getParameters().get(parameters.size()));
      parameters.add(new Method.Parameter(name(parameter), variable, use));
    }
    return List.copyOf(parameters);
  }

  private Set<Method.Trait> traits(ExecutableElement method) {
    Set<Method.Trait> traits = EnumSet.noneOf(Method.Trait.class);
    Set<Modifier> modifiers = method.getModifiers();
    if (Mark.ATOMIC.isOn(method)) {
      traits.add(Method.Trait.ATOMIC);
    }
    if (types.declares(method, "java.lang.InterruptedException")) {
      traits.add(Method.Trait.INTERRUPTIBLE);
    }
    if (modifiers.contains(Modifier.STATIC)) {
      traits.add(Method.Trait.STATIC);
    }
    if (modifiers.contains(Modifier.PRIVATE)) {
      traits.add(Method.Trait.PRIVATE);
    }
    if (Collections.disjoint(modifiers, List.of(Modifier.STATIC, Modifier.PRIVATE, Modifier.FINAL))
        && !subject.type().getModifiers().contains(Modifier.FINAL)) {
      traits.add(Method.Trait.OVERRIDABLE);
    }
    return Collections.unmodifiableSet(traits);
  }

  private MethodTree tree(ExecutableElement method) {
    return subject.trees().getTree(method);
  }

  private static String name(Element element) {
    return element.getSimpleName().toString();
  }
}
