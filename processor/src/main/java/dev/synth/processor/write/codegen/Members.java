package dev.synth.processor.write.codegen;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Tables;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * The fields and methods of the monitor's base class. A field is declared when it is first used.
 */
final class Members {
  private static final int LONGEST_STRING = 60_000;

  final Identifiers names = new Identifiers();
  final UserClass owner;
  final GuardedRegions regions;
  final AddedState added;
  final Checking checking;

  private final Map<String, FieldSpec> fields = new LinkedHashMap<>();
  private final List<MethodSpec> methods = new ArrayList<>();
  private final Set<Variable> mirrored = new HashSet<>();

  Members(UserClass owner, List<Requirement> specs, GuardedRegions regions) {
    this.owner = owner;
    this.regions = regions;
    added = AddedState.of(regions);
    owner.fields().forEach(field -> cell(field.variable()));
    checking = new Checking(this, specs);
  }

  /** The cell of a shared variable, whether or not the monitor has a copy of it. */
  String cell(Variable shared) {
    return names.of(shared, shared.name());
  }

  /** The cells of those of the fields that can change. */
  Set<String> cells(Collection<Variable> shared) {
    return shared.stream()
        .filter(variable -> !isConstant(variable))
        .map(this::cell)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private boolean isConstant(Variable variable) {
    return !variable.isArray()
        && owner.fields().stream()
            .anyMatch(field -> field.isFinal() && field.variable().equals(variable));
  }

  /** The monitor's copy of a shared field, or the auxiliary variable. */
  String shared(Variable variable) {
    mirrored.add(variable);
    TypeName type = JavaTypes.kept(variable.type());
    FieldSpec.Builder field =
        FieldSpec.builder(variable.isArray() ? ArrayTypeName.of(type) : type, cell(variable));
    if (variable.isArray() || isConstant(variable)) {
      field.addModifiers(Modifier.FINAL);
    }
    if (variable.isArray() && variable.equals(regions.memory())) {
      field.initializer("new $T[$L]", type, variable.length());
    }
    return declare(field);
  }

  boolean isMirrored(Variable field) {
    return mirrored.contains(field);
  }

  /** Each thread's value of a local. */
  String local(Variable local) {
    Routine routine = regions.program().routine(Objects.requireNonNull(local.method()));
    String name = names.of(local, Names.join(routine.method().name(), local.name()));
    return perThread(name, local.type(), routine);
  }

  /** Java for the thread's last running position, or the step that it is in the middle of. */
  String position(Routine routine) {
    if (routine.isOperation()) {
      return "me";
    }
    String name = names.of(List.of("at", routine.key()), Names.join(routine.method().name(), "at"));
    return perThread(name, Type.INT, routine) + "[me]";
  }

  /** A table of numbers. */
  String table(List<Long> values) {
    String text = values.stream().map(value -> value + ",").collect(Collectors.joining());
    return table("table", ArrayTypeName.of(long.class), "longs", text);
  }

  /** A table with a row of numbers for each thread or contender. */
  String rows(String wanted, List<Set<Integer>> rows) {
    return table(wanted, ArrayTypeName.of(int[].class), "rows", Snippets.rowsAsText(rows.stream()));
  }

  private String table(String wanted, TypeName type, String parser, String text) {
    List<CodeBlock> pieces = new ArrayList<>();
    for (int start = 0; start < text.length(); start += LONGEST_STRING) {
      pieces.add(
          CodeBlock.of(
              "$S", text.substring(start, Math.min(text.length(), start + LONGEST_STRING))));
    }
    return declare(
        FieldSpec.builder(
                type, names.of(List.of(parser, text), wanted), Modifier.STATIC, Modifier.FINAL)
            .initializer("$T.$N($L)", Tables.class, parser, CodeBlock.join(pieces, ", ")));
  }

  String counter(Region region) {
    FieldSpec.Builder counter =
        FieldSpec.builder(int.class, names.of(List.of("count", region), name(region)));
    if (holdsTheAbsent(region)) {
      counter.initializer("$L", regions.program().routine(region.method()).threads());
    }
    return declare(counter);
  }

  private boolean holdsTheAbsent(Region region) {
    return regions.program().routine(region.method()).isIn(Routine.ABSENT, region);
  }

  String flags(Region region) {
    if (holdsTheAbsent(region)) {
      throw new IllegalStateException("flags start false, but threads start in " + region);
    }
    String name = names.of(List.of("flags", region), Names.join("is", name(region)));
    return perThread(name, Type.BOOLEAN, regions.program().routine(region.method()));
  }

  private String name(Region region) {
    String kind =
        region instanceof Region.Waiting ? "wants" : region instanceof Region.Done ? "done" : "in";
    return Names.join(owner.method(region.method()).name(), kind, region.name());
  }

  /** The constant that stands for a position. */
  String positionName(Routine routine, int position) {
    return constant(
        routine.method().name() + "_" + routine.stop(position).name(), Type.INT, position);
  }

  String perThread(String name, Type type, Routine routine) {
    TypeName element = JavaTypes.kept(type);
    return declare(
        FieldSpec.builder(ArrayTypeName.of(element), name, Modifier.FINAL)
            .initializer("new $T[$L]", element, routine.threads()));
  }

  /** A constant under the user's name for it. */
  String constant(String wanted, Type type, long value) {
    String name = names.of(List.of(wanted, type, value), wanted);
    return declare(
        FieldSpec.builder(JavaTypes.kept(type), name, Modifier.STATIC, Modifier.FINAL)
            .initializer("$L", JavaTypes.literal(type, value)));
  }

  /** A constant with some lines of text. */
  String text(String wanted, String... lines) {
    return declare(
        FieldSpec.builder(String.class, names.fresh(wanted), Modifier.STATIC, Modifier.FINAL)
            .initializer("$S", String.join("\n", lines)));
  }

  String declare(FieldSpec.Builder builder) {
    FieldSpec field = builder.build();
    fields.putIfAbsent(field.name(), field);
    return field.name();
  }

  void add(MethodSpec.Builder method) {
    methods.add(method.build());
  }

  /** A final method of the calling thread's number, under a fresh name. */
  MethodSpec.Builder method(String wanted) {
    return MethodSpec.methodBuilder(names.fresh(wanted))
        .addModifiers(Modifier.FINAL)
        .addParameter(int.class, "me");
  }

  /** Adds a method, and gives the call of it. */
  String define(MethodSpec.Builder builder) {
    MethodSpec method = builder.build();
    methods.add(method);
    return Snippets.call(method);
  }

  /** A line of the user's source, as a comment that stays one whatever the line holds. */
  CodeBlock comment(Instruction.Source source) {
    String text = owner.sourceFile() + ":" + source.position().line() + "  " + source.text();
    return CodeBlock.of("// $L\n", text.replace("\\", "\\\\").replaceAll("\\R|\\p{Cntrl}", " "));
  }

  void addTo(TypeSpec.Builder monitor, Spacers spacers) {
    monitor.addFields(spacers.spaced(fields.values())).addMethods(methods);
  }
}
