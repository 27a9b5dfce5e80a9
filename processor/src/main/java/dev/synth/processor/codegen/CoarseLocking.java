package dev.synth.processor.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Waits;
import dev.synth.processor.guards.GuardedRegions.Location;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * One lock, with a condition for each guard that can be false. No signal is lost, because guards
 * are tested, state is changed and signals are sent under that one lock.
 */
final class CoarseLocking implements Locking {
  private final Map<Location, String> conditions = new LinkedHashMap<>();

  /**
   * @param guarded the steps whose guards can be false, with their names
   */
  CoarseLocking(Identifiers names, Map<Location, String> guarded) {
    guarded.forEach((step, name) -> conditions.put(step, names.fresh(name + "Ready")));
  }

  @Override
  public String name() {
    return "Coarse";
  }

  @Override
  public CodeBlock acquire(Set<String> cells) {
    return CodeBlock.of(cells.isEmpty() ? "" : "lock.lock();\n");
  }

  @Override
  public CodeBlock release(Set<String> cells, Set<Location> wakes, boolean mayBreak) {
    return signal(wakes, mayBreak).add(cells.isEmpty() ? "" : "lock.unlock();\n").build();
  }

  private CodeBlock.Builder signal(Set<Location> wakes, boolean mayBreak) {
    CodeBlock.Builder code = CodeBlock.builder();
    wakes.forEach(step -> code.addStatement("$N.signalAll()", conditions.get(step)));
    return code.add(Locking.wakeAllIfBroken(mayBreak));
  }

  @Override
  public CodeBlock approach(Change reach, Set<String> cells, @Nullable Wait wait) {
    if (cells.isEmpty()) {
      return section(reach);
    }
    CodeBlock.Builder code = acquire(cells).toBuilder().add(reach.whole());
    code.add(signal(reach.wakes(), reach.mayBreak()).build());
    if (wait != null) {
      code.beginControlFlow("while (!$L)", wait.ready());
      if (wait.isInterruptible()) {
        code.addStatement("$T.await($N)", Waits.class, conditions.get(wait.step()));
      } else {
        code.addStatement("$N.awaitUninterruptibly()", conditions.get(wait.step()));
      }
      code.endControlFlow();
    }
    return code.build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    subclass.addField(
        FieldSpec.builder(ReentrantLock.class, "lock", Modifier.PRIVATE, Modifier.FINAL)
            .initializer("new $T()", ReentrantLock.class)
            .build());
    for (String condition : conditions.values()) {
      subclass.addField(
          FieldSpec.builder(Condition.class, condition, Modifier.PRIVATE, Modifier.FINAL)
              .initializer("lock.newCondition()")
              .build());
    }
    subclass.addMethod(
        MethodSpec.methodBuilder("wakeAll")
            .addModifiers(Modifier.PRIVATE)
            .addStatement("lock.lock()")
            .addCode(signal(conditions.keySet(), false).build())
            .addStatement("lock.unlock()")
            .build());
    subclass.addMethod(Locking.isInStep("lock.isHeldByCurrentThread()"));
  }
}
