package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.synth.Granularity;
import dev.synth.Observe;
import dev.synth.Semantics;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A class for specs to speak of, built by hand. */
final class Sample {
  static final Type PHASE = new Type.Enumeration("Phase", "Phase", List.of("NEW", "READY", "IDLE"));
  static final Type MODE = new Type.Enumeration("Mode", "Mode", List.of("IDLE", "BUSY"));
  private static final Position HERE = new Position(0, 1);
  private static final Map<String, Integer> CONSTANTS =
      Map.of("N", 3, "Sample.N", 3, "Integer.MAX_VALUE", Integer.MAX_VALUE);

  private final List<SharedField> fields = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private int ids;

  Sample() {
    fields(Type.BOOLEAN, "p", "q", "r").fields(Type.INT, "x", "y", "größe", "数量");
    fields(Type.LONG, "big")
        .fields(Type.Primitive.BYTE, "b")
        .fields(PHASE, "phase")
        .fields(MODE, "mode");
    field("a", Type.INT, Type.INT.domain(), 3)
        .field("turn", Type.INT, new Domain(1, 2), Variable.SCALAR);
    entry("w", Method.Role.THREAD, 3, Set.of(), "t", "twice", "twice");
    entry("main", Method.Role.THREAD, 1, Set.of(), "t");
    entry("crowd", Method.Role.THREAD, 100, Set.of());
    entry("seat", Method.Role.THREAD, 1000, Set.of());
    entry("op", Method.Role.OPERATION, 0, Set.of(), "t");
    entry("put", Method.Role.OPERATION, 0, Set.of(Method.Trait.ATOMIC));
    entry("get", Method.Role.OPERATION, 0, Set.of());
    entry("get", Method.Role.OPERATION, 0, Set.of());
    helper("width", Type.INT).helper("width", Type.LONG).helper("width", PHASE);
    helper("pair", Type.INT, Type.LONG).helper("pair", Type.LONG, Type.INT);
    helper("inverse", Type.INT).helper("endless").helper("heavy");
    method("log", Method.Role.OBSERVER, 0, Set.of(), List.of(), List.of());
  }

  Sample fields(Type type, String... names) {
    Arrays.stream(names).forEach(name -> field(name, type, type.domain(), Variable.SCALAR));
    return this;
  }

  Sample field(String name, Type type, Domain domain, int length) {
    Variable variable = new Variable(ids++, name, type, domain, length, null);
    fields.add(new SharedField(variable, HERE, false, List.of()));
    return this;
  }

  Sample helper(String name, Type... types) {
    List<Method.Parameter> parameters =
        Arrays.stream(types)
            .map(
                type ->
                    new Method.Parameter("v", local(name, "v", type), Method.Parameter.Use.PLAIN))
            .toList();
    method(name, Method.Role.FUNCTION, 0, Set.of(), parameters, List.of());
    return this;
  }

  private void entry(
      String name, Method.Role role, int threads, Set<Method.Trait> traits, String... locals) {
    List<Variable> variables =
        Arrays.stream(locals).map(each -> local(name, each, Type.INT)).toList();
    method(name, role, threads, traits, List.of(), variables);
  }

  private Variable local(String method, String name, Type type) {
    return new Variable(ids++, name, type, type.domain(), Variable.SCALAR, method);
  }

  private void method(
      String name,
      Method.Role role,
      int threads,
      Set<Method.Trait> traits,
      List<Method.Parameter> parameters,
      List<Variable> locals) {
    boolean overloads = methods.stream().anyMatch(method -> method.name().equals(name));
    List<Node> nodes =
        Stream.of("c", "critical", "c")
            .map(
                label ->
                    new Node(
                        new Action.Enter(label, 0),
                        Origin.NO_CODE,
                        HERE,
                        1,
                        label,
                        List.of(),
                        List.of()))
            .toList();
    String key = overloads ? name + methods.size() : name;
    methods.add(
        new Method(
            key,
            name,
            "()V",
            HERE,
            role,
            threads,
            traits,
            parameters,
            Type.INT,
            locals,
            nodes,
            null));
  }

  /** Spec i stands on line i, from 0. */
  List<Requirement> resolve(String... specs) {
    List<UserClass.SpecText> texts =
        IntStream.range(0, specs.length)
            .mapToObj(i -> new UserClass.SpecText(specs[i], new Position(i, i)))
            .toList();
    return Specs.resolve(
        new UserClass(
            "Sample",
            "Sample",
            "Sample.java",
            HERE,
            Granularity.AUTO,
            Semantics.FAIR,
            Observe.ALL,
            texts,
            fields,
            methods,
            new SampleConstants()),
        Sample::call);
  }

  Formula formula(String spec) {
    return resolve(spec).get(0).formula();
  }

  String shown(String spec) {
    return Show.formula(formula(spec));
  }

  List<Problem> problems(String... specs) {
    return catchThrowableOfType(Refusal.class, () -> resolve(specs)).problems();
  }

  String error(String spec) {
    return problems(spec).get(0).text();
  }

  private static Optional<Functions.Result> call(Method helper, List<Expr> arguments) {
    Expr first = arguments.isEmpty() ? new Expr.Count(new Region.Done("w")) : arguments.get(0);
    return switch (helper.name()) {
      case "endless" -> Optional.empty();
      case "inverse" ->
          Optional.of(
              new Functions.Result(
                  Exprs.binary(Operator.DIVIDE, Exprs.integer(12), first),
                  Exprs.binary(Operator.NOT_EQUAL, first, Exprs.integer(0))));
      case "heavy" -> Optional.of(new Functions.Result(doubled(first, 5000), Exprs.TRUE));
      default ->
          Optional.of(
              new Functions.Result(
                  Exprs.integer(Long.bitCount(first.type().domain().max())), Exprs.TRUE));
    };
  }

  /** A term that no walk without a memo can finish. */
  private static Expr doubled(Expr term, int times) {
    Expr sum = term;
    for (int i = 0; i < times; i++) {
      sum = Exprs.binary(Operator.PLUS, sum, sum);
    }
    return sum;
  }

  private static final class SampleConstants implements UserClass.Constants {
    @Override
    public Optional<Expr.Constant> find(String name) {
      return Optional.ofNullable(CONSTANTS.get(name))
          .map(value -> new Expr.Constant(Type.INT, value, name));
    }

    @Override
    public List<String> names() {
      return List.of("N");
    }

    @Override
    public boolean isField(String name) {
      return name.equals("COMPUTED");
    }

    @Override
    public boolean isUnsharedField(String name) {
      return name.equals("plain");
    }

    @Override
    public List<String> holders() {
      return List.of();
    }
  }
}
