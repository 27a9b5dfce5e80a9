package dev.synth.processor.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Gate;
import dev.synth.processor.guards.GuardedRegions.Location;
import dev.synth.processor.logic.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.ReentrantLock;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A lock for each cell, always taken in the order of their names, and a {@link Gate} for each guard
 * that can be false. The gate says why no signal is lost.
 */
final class FineLocking implements Locking {
  private final Identifiers names;
  private final Map<Location, String> gates = new LinkedHashMap<>();
  private final Set<String> locks = new TreeSet<>();
  private final List<MethodSpec> attempts = new ArrayList<>();

  /**
   * @param guarded the steps whose guards can be false, with their names
   */
  FineLocking(Identifiers names, Map<Location, String> guarded) {
    this.names = names;
    guarded.forEach((step, name) -> gates.put(step, names.fresh(name + "Gate")));
  }

  @Override
  public String name() {
    return "Fine";
  }

  @Override
  public CodeBlock acquire(Set<String> cells) {
    CodeBlock.Builder code = CodeBlock.builder();
    new TreeSet<>(cells).forEach(cell -> code.addStatement("$N.lock()", lock(cell)));
    return code.build();
  }

  @Override
  public CodeBlock release(Set<String> cells, Set<Location> wakes, boolean mayBreak) {
    CodeBlock.Builder code = CodeBlock.builder();
    new TreeSet<>(cells)
        .descendingSet()
        .forEach(cell -> code.addStatement("$N.unlock()", lock(cell)));
    wakes.forEach(step -> code.addStatement("$N.wake()", gates.get(step)));
    return code.add(Locking.wakeAllIfBroken(mayBreak)).build();
  }

  private String lock(String cell) {
    String lock = names.of(List.of("lock", cell), cell + "Lock");
    locks.add(lock);
    return lock;
  }

  @Override
  public CodeBlock approach(Change reach, Set<String> cells, @Nullable Wait wait) {
    CodeBlock.Builder code = section(reach).toBuilder();
    if (wait == null) {
      return code.add(acquire(cells)).build();
    }
    MethodSpec attempt =
        MethodSpec.methodBuilder(names.fresh(Names.join("try", wait.name())))
            .addModifiers(Modifier.PRIVATE)
            .returns(boolean.class)
            .addParameter(int.class, "me")
            .addCode(acquire(cells))
            .addStatement("if ($L) return true", wait.ready())
            .addCode(release(cells, Set.of(), false))
            .addStatement("return false")
            .build();
    attempts.add(attempt);
    String gate = gates.get(wait.step());
    return code.beginControlFlow("if (!$N(me))", attempt)
        .addStatement("$N.enter()", gate)
        .beginControlFlow("try")
        .beginControlFlow("while (!$N(me))", attempt)
        .addStatement("$N.$N()", gate, wait.isInterruptible() ? "await" : "awaitUninterruptibly")
        .endControlFlow()
        .nextControlFlow("finally")
        .addStatement("$N.leave()", gate)
        .endControlFlow()
        .endControlFlow()
        .build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    locks.forEach(lock -> subclass.addField(field(ReentrantLock.class, lock)));
    gates.values().forEach(gate -> subclass.addField(field(Gate.class, gate)));
    subclass.addMethods(attempts);
    subclass.addMethod(
        MethodSpec.methodBuilder("wakeAll")
            .addModifiers(Modifier.PRIVATE)
            .addCode(release(Set.of(), gates.keySet(), false))
            .build());
    List<String> held = locks.stream().map(lock -> lock + ".isHeldByCurrentThread()").toList();
    subclass.addMethod(Locking.isInStep(held.isEmpty() ? "false" : String.join(" || ", held)));
  }

  private static FieldSpec field(Class<?> type, String name) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL)
        .initializer("new $T()", type)
        .build();
  }
}
