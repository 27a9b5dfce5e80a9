package dev.synth.processor.write.codegen;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Admission;
import dev.synth.internal.Gate;
import dev.synth.internal.StepLock;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link StepLock} for each cell, always taken in the order of their names, and a {@link Gate}
 * for each guard that can be false. The gate says why no signal is lost.
 */
final class FineLocking implements Locking {
  private final Identifiers names;
  private final Map<Location, WaitSet> gates = new LinkedHashMap<>();
  private final Set<String> locks = new TreeSet<>();
  private final List<MethodSpec> attempts = new ArrayList<>();

  FineLocking(Identifiers names, Map<Location, WaitSet> waitSets) {
    this.names = names;
    waitSets.forEach((step, set) -> gates.put(step, set.asField(names, "Gate")));
  }

  @Override
  public String name() {
    return "Fine";
  }

  @Override
  public CodeBlock acquire(Set<String> cells, Hold hold) {
    CodeBlock.Builder code = CodeBlock.builder();
    new TreeSet<>(cells).forEach(cell -> code.addStatement("$N.$L()", lock(cell), hold.method));
    return code.build();
  }

  @Override
  public CodeBlock release(Set<String> cells, List<Wake> wakes, boolean mayBreak) {
    CodeBlock.Builder code = unlock(cells, "unlock").toBuilder();
    for (Wake wake : Wake.withoutHandOvers(wakes)) {
      WaitSet set = gate(wake.step());
      if (!set.isPerThread()) {
        code.addStatement("$N.wake()", set.name());
      } else {
        code.addStatement("$T.wake($N$L)", Gate.class, set.name(), wake.narrowing());
      }
    }
    return code.add(Locking.wakeAllIfBroken(mayBreak)).build();
  }

  private CodeBlock unlock(Set<String> cells, String method) {
    CodeBlock.Builder code = CodeBlock.builder();
    new TreeSet<>(cells)
        .descendingSet()
        .forEach(cell -> code.addStatement("$N.$L()", lock(cell), method));
    return code.build();
  }

  private WaitSet gate(Location step) {
    return Objects.requireNonNull(gates.get(step));
  }

  private String lock(String cell) {
    locks.add(lockName(cell));
    return lockName(cell);
  }

  private String lockName(String cell) {
    return names.of(List.of("lock", cell), cell + "Lock");
  }

  @Override
  public CodeBlock approach(Change reach, Set<String> cells, Hold hold, @Nullable Wait wait) {
    CodeBlock.Builder code = section(reach).toBuilder();
    if (wait == null) {
      return code.add(acquire(cells, hold)).build();
    }
    MethodSpec attempt =
        MethodSpec.methodBuilder(names.fresh(wait.decision().name() + "Locked"))
            .addModifiers(Modifier.PRIVATE)
            .returns(Admission.class)
            .addParameters(wait.decision().parameters())
            .addCode(acquire(cells, hold))
            .addStatement("$T admission = $L", Admission.class, Snippets.call(wait.decision()))
            .beginControlFlow("if (admission.isWait())")
            .addCode(unlock(cells, "unlockToWait"))
            .endControlFlow()
            .addStatement("return admission")
            .build();
    attempts.add(attempt);
    String gate = gate(wait.step()).own();
    CodeBlock waiting =
        CodeBlock.builder()
            .addStatement("$L.enter()", gate)
            .beginControlFlow("try")
            .beginControlFlow("while ((admission = $L).isWait())", Snippets.call(attempt))
            .addStatement("$L.await($L)", gate, wait.manner())
            .endControlFlow()
            .nextControlFlow("finally")
            .addStatement("$L.leave()", gate)
            .endControlFlow()
            .build();
    return code.add(wait.unlessAdmitted(attempt, waiting, acquire(cells, hold))).build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    for (String lock : locks) {
      subclass.addField(Locking.stepLock(lock, locks.size() > 1));
    }
    for (WaitSet set : gates.values()) {
      subclass.addField(
          !set.isPerThread()
              ? Locking.field(
                  ClassName.get(Gate.class), set.name(), CodeBlock.of("new $T()", Gate.class))
              : Locking.field(
                  ArrayTypeName.of(Gate.class),
                  set.name(),
                  CodeBlock.of("$T.each($L)", Gate.class, set.slots())));
    }
    if (locks.size() > 1) {
      subclass.addField(Locking.endSpacer(names));
    }
    subclass.addMethods(attempts).addMethod(wakeAll(gates.keySet()));
    String objects = lockName(names.objects());
    subclass.addMethod(
        Locking.isInStep(locks.contains(objects) ? objects + ".isHeldByCurrentThread()" : "false"));
  }
}
