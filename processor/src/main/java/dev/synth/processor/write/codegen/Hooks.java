package dev.synth.processor.write.codegen;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** Declares each hook in the base class and implements it once for each compilation. */
final class Hooks {
  /** What each step locks, for the report. */
  final Map<Location, Set<String>> cellsOfSteps = new LinkedHashMap<>();

  private final Members members;
  private final Map<Locking, List<MethodSpec>> implementations = new LinkedHashMap<>();

  Hooks(Members members, List<Locking> lockings) {
    this.members = members;
    lockings.forEach(locking -> implementations.put(locking, new ArrayList<>()));
  }

  MethodSpec.Builder signature(String wanted) {
    return MethodSpec.methodBuilder(members.names.fresh(wanted));
  }

  /** Adds a hook and gives its name. */
  String add(MethodSpec.Builder signature, Function<Locking, CodeBlock> body) {
    MethodSpec bare = signature.build();
    members.add(bare.toBuilder().addModifiers(Modifier.ABSTRACT));
    implementations.forEach(
        (locking, methods) ->
            methods.add(
                bare.toBuilder()
                    .addAnnotation(Override.class)
                    .addCode(body.apply(locking))
                    .build()));
    return bare.name();
  }

  /** The subclasses, each with a constructor like the given one. */
  List<TypeSpec> subclasses(ClassName monitor, MethodSpec constructor) {
    List<TypeSpec> subclasses = new ArrayList<>();
    implementations.forEach(
        (locking, methods) -> {
          TypeSpec.Builder subclass =
              TypeSpec.classBuilder(locking.name())
                  .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                  .superclass(monitor)
                  .addMethod(constructor)
                  .addMethods(methods);
          locking.declare(subclass);
          subclasses.add(subclass.build());
        });
    return subclasses;
  }
}
