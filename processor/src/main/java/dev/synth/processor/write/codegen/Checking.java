package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.synth.internal.Shadow;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.write.codegen.Invariants.Invariant;
import java.lang.invoke.MethodHandles;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The code for the agent's {@code check} option, which keeps a {@link Shadow}. All of it stands
 * behind a static constant, and a class with no invariant has none.
 */
final class Checking {

  private static final int MOST_IN_METHOD = 20_000;

  private final Members members;
  private final List<Routine> routines;
  private final List<Invariant> invariants;
  private final List<Region> regions;

  /** In the shadow's order: fields, then locals. */
  private final List<Variable> variables;

  Checking(Members members, List<Requirement> specs) {
    this.members = members;
    routines = members.regions.program().routines();
    invariants = routines.isEmpty() ? List.of() : Invariants.of(specs);
    List<Expr> conditions = invariants.stream().map(Invariant::condition).toList();
    regions =
        Subterms.of(conditions).stream()
            .map(Subterms::regionOf)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    variables =
        Subterms.variables(conditions).stream()
            .sorted(Comparator.comparing(variable -> !variable.isShared()))
            .toList();
  }

  boolean isNeeded() {
    return !invariants.isEmpty();
  }

  /** The locals that invariants name, of which the monitor must keep copies. */
  List<Variable> locals() {
    return variables.stream().filter(variable -> !variable.isShared()).toList();
  }

  private List<Variable> fields() {
    return variables.stream().filter(Variable::isShared).toList();
  }

  private int number(String routine) {
    return routines.stream().map(Routine::key).toList().indexOf(routine);
  }

  /** Before a step's code runs with some cells locked. */
  CodeBlock claim(Set<String> cells) {
    String claimed =
        fields().stream()
            .filter(field -> cells.contains(members.cell(field)))
            .map(field -> String.valueOf(variables.indexOf(field)))
            .collect(Collectors.joining(", "));
    return claimed.isEmpty() ? NOTHING : CodeBlock.of("if (CHECKED) shadow.claim($L);\n", claimed);
  }

  /** Whether an invariant can tell some position from a target. */
  boolean tellsApart(Routine routine, Collection<Integer> origins, int target) {
    return !ChangeWriter.crossed(routine, regions, origins, target).isEmpty();
  }

  /** Whether an invariant speaks of a routine's threads. */
  boolean watches(Routine routine) {
    return Stream.concat(
            regions.stream().map(Region::method), locals().stream().map(Variable::method))
        .anyMatch(routine.key()::equals);
  }

  /**
   * After a move that is no step.
   *
   * @param origin Java for the position that a call of an operation leaves
   */
  CodeBlock move(Routine routine, String origin, String target) {
    return CodeBlock.of("if (CHECKED) shadow.move($L);\n", arguments(routine, origin, target));
  }

  /**
   * After a step has changed the state, with its locks still held. {@link #verdict} must follow.
   */
  CodeBlock step(Routine routine, int index) {
    return !isNeeded() ? NOTHING : CodeBlock.of("if (CHECKED) $L;\n", violates(routine, index));
  }

  /** Once a step has released its locks. */
  CodeBlock verdict() {
    return !isNeeded() ? NOTHING : CodeBlock.of("if (CHECKED) shadow.throwIfViolated();\n");
  }

  /**
   * For the end of a step that runs the user's code. It throws with the step still open, as that
   * code could have, so the exception's handlers release the locks.
   */
  CodeBlock end(Routine routine, int index, CodeBlock reopen) {
    return !isNeeded()
        ? NOTHING
        : CodeBlock.builder()
            .beginControlFlow("if (CHECKED && $L)", violates(routine, index))
            .add(routine.isOperation() ? NOTHING : reopen)
            .addStatement("shadow.throwIfViolated()")
            .endControlFlow()
            .build();
  }

  /** All the exits of a step lie in the same places, so any will do. */
  private String violates(Routine routine, int index) {
    String origin = members.positionName(routine, index);
    String target = members.positionName(routine, routine.step(index).exits().get(0).target());
    return "shadow.violates(" + arguments(routine, origin, target) + ")";
  }

  private String arguments(Routine routine, String origin, String target) {
    return number(routine.key()) + ", " + (routine.isOperation() ? origin : "me") + ", " + target;
  }

  /** Declares the shadow and the invariants, and gives the constructor's share. */
  CodeBlock declare() {
    if (!isNeeded()) {
      return NOTHING;
    }
    members.declare(
        FieldSpec.builder(boolean.class, "CHECKED", Modifier.STATIC, Modifier.FINAL)
            .initializer("isChecked()"));
    members.declare(FieldSpec.builder(Shadow.class, "shadow", Modifier.FINAL));
    declareInvariants();
    Stream<List<Integer>> sizes =
        routines.stream().map(routine -> List.of(routine.threads(), routine.code().size()));
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add("shadow = !CHECKED ? null : new $T(this, ", Shadow.class)
            .add("$T.lookup(), $S", MethodHandles.class, Snippets.rowsAsText(sizes))
            .add(", $S", Snippets.rowsAsText(regions.stream().map(this::row)));
    fields().forEach(field -> code.add(", $S", field.name()));
    code.add(");\n");
    for (Variable local : locals()) {
      String method = Objects.requireNonNull(local.method());
      code.addStatement(
          "if (CHECKED) shadow.follow($S, $L, $N)",
          members.owner.method(method).name() + "." + local.name(),
          number(method),
          members.local(local));
    }
    return code.build();
  }

  private List<Integer> row(Region region) {
    Routine routine = routines.get(number(region.method()));
    IntStream positions =
        routine.indicesOf(Instruction.Stop.class).stream()
            .mapToInt(position -> position)
            .filter(position -> routine.isIn(position, region));
    return IntStream.concat(IntStream.of(number(region.method())), positions).boxed().toList();
  }

  private void declareInvariants() {
    JavaNotation java = new OverShadow();
    MethodSpec.Builder method = tester("violatedSpec").addAnnotation(Override.class);
    int size = 0;
    for (Invariant invariant : invariants) {
      if (size > MOST_IN_METHOD) {
        String name = members.names.fresh("violatedSpec");
        members.add(method.addStatement("return $N()", name));
        method = tester(name);
        size = 0;
      }
      String condition = java.java(invariant.condition());
      size += condition.length();
      if (invariant.count() > 1 || !Subterms.isSmall(invariant.condition())) {
        method.addCode("for (int me = 0; me < $L; me++) ", invariant.count());
      }
      method.addStatement("if (!($L)) return $S", condition, Snippets.brief(invariant.spec()));
    }
    members.add(method.addStatement("return null"));
  }

  private static MethodSpec.Builder tester(String name) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PROTECTED, Modifier.FINAL)
        .returns(String.class);
  }

  /** Writes terms that read the shadow in place of the monitor's cells. */
  private final class OverShadow extends JavaNotation {
    OverShadow() {
      super(members, routines.get(0), Map.of());
    }

    @Override
    protected String leaf(Expr expr) {
      Variable variable = Subterms.variableOf(expr);
      Region region = Subterms.regionOf(expr);
      if (variable == null && region == null) {
        return super.leaf(expr);
      }
      String index = write(Subterms.children(expr).stream().findFirst().orElse(Exprs.integer(0)));
      if (variable != null) {
        Type type = variable.type();
        String value = "shadow.value(" + variables.indexOf(variable) + ", " + index + ")";
        return type == Type.LONG
            ? value
            : "(" + JavaTypes.fromLong(JavaTypes.kept(type), value) + ")";
      }
      return expr instanceof Expr.Count
          ? "shadow.count(" + regions.indexOf(region) + ")"
          : "shadow.isIn(" + regions.indexOf(region) + ", " + index + ")";
    }
  }
}
