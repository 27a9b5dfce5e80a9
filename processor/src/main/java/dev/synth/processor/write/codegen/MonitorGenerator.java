package dev.synth.processor.write.codegen;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.synth.Granularity;
import dev.synth.internal.Format;
import dev.synth.internal.Monitor;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.WeavePlan;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Puts a monitor class together. */
public final class MonitorGenerator {
  private static final String NO_FINGERPRINT = "0000000000000000";

  private final UserClass owner;
  private final Members members;
  private final ClassName name;

  private MonitorGenerator(UserClass owner, List<Requirement> specs, GuardedRegions regions) {
    this.owner = owner;
    members = new Members(owner, specs, regions);
    int dot = owner.binaryName().lastIndexOf('.');
    name =
        ClassName.get(
            owner.binaryName().substring(0, Math.max(dot, 0)),
            owner.binaryName().substring(dot + 1).replace('$', '_') + "_SynthMonitor");
  }

  public static MonitorSource generate(
      UserClass owner, List<Requirement> specs, GuardedRegions regions) {
    return new MonitorGenerator(owner, specs, regions).generate();
  }

  private MonitorSource generate() {
    Waiting waiting = new Waiting(members);
    TunedLocking tuned = new TunedLocking(members.names, waiting.waitSets());
    Hooks hooks =
        new Hooks(
            members,
            List.of(
                new CoarseLocking(members.names, waiting.waitSets()),
                new FineLocking(members.names, waiting.waitSets()),
                tuned));
    CodeCells cells = new CodeCells(members);
    HelperHooks helpers = new HelperHooks(members, waiting, hooks, cells);
    List<MethodPlan> plans = new ArrayList<>();

    for (Method method : owner.methods()) {
      if (method.isStepped()) {
        RoutineHooks routine =
            new RoutineHooks(
                members, waiting, hooks, cells, members.regions.program().routine(method.key()));
        plans.add(routine.plan());
      } else {
        helpers.plan(method).ifPresent(plans::add);
      }
    }
    List<WeavePlan.Mirror> mirrors = helpers.mirrors();
    Spacers spacers = new Spacers(members, tuned.groups());
    String text = render(type(hooks, mirrors, spacers));
    String fingerprint = fingerprint(text);
    List<Variable> ranged =
        owner.methods().stream()
            .flatMap(method -> method.locals().stream())
            .filter(Variable::isRanged)
            .toList();
    return new MonitorSource(
        text.replaceFirst('"' + NO_FINGERPRINT + '"', '"' + fingerprint + '"'),
        new WeavePlan(
            name.reflectionName(), fingerprint, mirrors, ranged, plans, spacers.ofOwner()),
        new Locks(hooks.cellsOfSteps, tuned.groups(), members.names.objects()));
  }

  private TypeSpec type(Hooks hooks, List<WeavePlan.Mirror> mirrors, Spacers spacers) {
    List<ParameterSpec> values = new ArrayList<>();
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder().addStatement("super(owner)");
    for (WeavePlan.Mirror mirror : mirrors) {
      Variable field = mirror.field();
      String copy = members.shared(field);
      TypeName type = field.isArray() ? ClassName.OBJECT : JavaTypes.passed(field.type());
      values.add(ParameterSpec.builder(type, copy).build());
      constructor.addStatement(
          "this.$N = $L",
          copy,
          field.isArray() ? JavaTypes.acceptArray(field, copy) : JavaTypes.accept(field, copy));
    }
    constructor.addCode(members.checking.declare());
    String arguments =
        values.stream()
            .map(value -> ", " + value.name())
            .collect(Collectors.joining("", "owner", ""));
    TypeSpec.Builder monitor =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.ABSTRACT)
            .addAnnotation(
                AnnotationSpec.builder(SuppressWarnings.class)
                    .addMember("value", "{$S, $S}", "all", "cast")
                    .build())
            .superclass(Monitor.class)
            .addField(constant(int.class, "FORMAT").initializer("$L", Format.VERSION).build())
            .addField(
                constant(String.class, "FINGERPRINT").initializer("$S", NO_FINGERPRINT).build())
            .addMethod(
                constructor.addParameter(Object.class, "owner").addParameters(values).build())
            .addMethod(factory(values, arguments));
    members.addTo(monitor, spacers);
    MethodSpec delegating =
        MethodSpec.constructorBuilder()
            .addParameter(Object.class, "owner")
            .addParameters(values)
            .addStatement("super($L)", arguments)
            .build();
    return monitor.addTypes(hooks.subclasses(name, delegating)).build();
  }

  private MethodSpec factory(List<ParameterSpec> values, String arguments) {
    return MethodSpec.methodBuilder("create")
        .addModifiers(Modifier.STATIC)
        .returns(name)
        .addParameter(Object.class, "owner")
        .addParameter(Granularity.class, "override")
        .addParameters(values)
        .addStatement(
            "$1T chosen = override == null ? $1T.$2L : override",
            Granularity.class,
            owner.granularity())
        .addComment("The casts keep the verifier from loading the subclasses that are not chosen.")
        .addStatement(
            "if (chosen == $T.COARSE) return $L", Granularity.class, instance("Coarse", arguments))
        .addStatement(
            "if (chosen == $T.FINE) return $L", Granularity.class, instance("Fine", arguments))
        .addStatement("return $L", instance("Tuned", arguments))
        .build();
  }

  private CodeBlock instance(String subclass, String arguments) {
    return CodeBlock.of("($T) ($T) new $L($L)", name, Object.class, subclass, arguments);
  }

  private static FieldSpec.Builder constant(Class<?> type, String constantName) {
    return FieldSpec.builder(type, constantName, Modifier.STATIC, Modifier.FINAL);
  }

  private String render(TypeSpec type) {
    String text =
        JavaFile.builder(name.packageName(), type)
            .addFileComment("Generated by Synth. Change the class or its specs, not this file.")
            .build()
            .toString();
    StringBuilder ascii = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char unit = text.charAt(index);
      ascii.append(unit < 0x80 ? String.valueOf(unit) : "\\u" + HexFormat.of().toHexDigits(unit));
    }
    return ascii.toString();
  }

  /** FNV-1a: it guards against mix-ups, not forgery. */
  private static String fingerprint(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int index = 0; index < text.length(); index++) {
      hash = (hash ^ text.charAt(index)) * 0x100000001b3L;
    }
    return HexFormat.of().toHexDigits(hash);
  }
}
