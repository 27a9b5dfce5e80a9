package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Waits;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One lock, with a condition for each guard that can be false. No signal is lost, because guards
 * are tested, state is changed and signals are sent under that one lock. Every waiter that a signal
 * could free gets it, so one that gives up takes nothing from the others.
 */
final class CoarseLocking implements Locking {
  private final Map<Location, WaitSet> conditions = new LinkedHashMap<>();

  CoarseLocking(Identifiers names, Map<Location, WaitSet> waitSets) {
    waitSets.forEach((step, set) -> conditions.put(step, set.asField(names, "Ready")));
  }

  @Override
  public String name() {
    return "Coarse";
  }

  @Override
  public CodeBlock acquire(Set<String> cells, Hold hold) {
    return CodeBlock.of(cells.isEmpty() ? "" : "lock.lock();\n");
  }

  @Override
  public CodeBlock release(Set<String> cells, List<Wake> all, boolean mayBreak) {
    List<Wake> wakes = Wake.withoutHandOvers(all);
    return CodeBlock.builder()
        .add(cells.isEmpty() && !wakes.isEmpty() ? "lock.lock();\n" : "")
        .add(signal(wakes, mayBreak))
        .add(cells.isEmpty() && wakes.isEmpty() ? "" : "lock.unlock();\n")
        .build();
  }

  private CodeBlock signal(List<Wake> wakes, boolean mayBreak) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Wake wake : wakes) {
      WaitSet set = condition(wake.step());
      if (!set.isPerThread()) {
        code.addStatement("$N.signalAll()", set.name());
      } else {
        code.addStatement("$T.signal($N$L)", Waits.class, set.name(), wake.narrowing());
      }
    }
    return code.add(Locking.wakeAllIfBroken(mayBreak)).build();
  }

  private WaitSet condition(Location step) {
    return Objects.requireNonNull(conditions.get(step));
  }

  @Override
  public CodeBlock approach(Change reach, Set<String> cells, Hold hold, @Nullable Wait wait) {
    if (cells.isEmpty()) {
      return section(reach);
    }
    CodeBlock.Builder code = acquire(cells, hold).toBuilder().add(reach.whole());
    code.add(signal(reach.wakes(), reach.mayBreak()));
    if (wait != null) {
      String own = condition(wait.step()).own();
      CodeBlock waiting =
          CodeBlock.builder()
              .beginControlFlow("do")
              .addStatement("$T.await($L, $L)", Waits.class, own, wait.manner())
              .endControlFlow("while ((admission = $L).isWait())", Snippets.call(wait.decision()))
              .build();
      code.add(wait.unlessAdmitted(wait.decision(), waiting, NOTHING));
    }
    return code.build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    subclass.addField(
        Locking.field(
            ClassName.get(ReentrantLock.class),
            "lock",
            CodeBlock.of("new $T()", ReentrantLock.class)));
    for (WaitSet set : conditions.values()) {
      subclass.addField(
          !set.isPerThread()
              ? Locking.field(
                  ClassName.get(Condition.class), set.name(), CodeBlock.of("lock.newCondition()"))
              : Locking.field(
                  ArrayTypeName.of(Condition.class),
                  set.name(),
                  CodeBlock.of("$T.conditions(lock, $L)", Waits.class, set.slots())));
    }
    subclass.addMethod(wakeAll(conditions.keySet()));
    subclass.addMethod(Locking.isInStep("lock.isHeldByCurrentThread()"));
  }
}
