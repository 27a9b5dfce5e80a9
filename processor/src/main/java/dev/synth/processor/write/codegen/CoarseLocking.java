package dev.synth.processor.write.codegen;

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
  private final Map<Location, Waiting.Room> conditions = new LinkedHashMap<>();

  CoarseLocking(Identifiers names, Map<Location, Waiting.Room> rooms) {
    rooms.forEach(
        (step, room) ->
            conditions.put(
                step, new Waiting.Room(names.fresh(room.name() + "Ready"), room.slots())));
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
      Waiting.Room room = condition(wake.step());
      if (room.slots() == 0) {
        code.addStatement("$N.signalAll()", room.name());
      } else {
        code.addStatement("$T.signal($N$L)", Waits.class, room.name(), wake.narrowing());
      }
    }
    return code.add(Locking.wakeAllIfBroken(mayBreak)).build();
  }

  private Waiting.Room condition(Location step) {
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
      Waiting.Room room = condition(wait.step());
      String own = room.name() + (room.slots() == 0 ? "" : "[me]");
      CodeBlock waiting =
          CodeBlock.builder()
              .beginControlFlow("do")
              .addStatement("$T.await($L, $L)", Waits.class, own, wait.manner())
              .endControlFlow("while ((admission = $L).isWait())", Members.call(wait.decision()))
              .build();
      code.add(wait.unlessAdmitted(wait.decision(), waiting));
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
    for (Waiting.Room room : conditions.values()) {
      subclass.addField(
          room.slots() == 0
              ? Locking.field(
                  ClassName.get(Condition.class), room.name(), CodeBlock.of("lock.newCondition()"))
              : Locking.field(
                  ArrayTypeName.of(Condition.class),
                  room.name(),
                  CodeBlock.of("$T.conditions(lock, $L)", Waits.class, room.slots())));
    }
    subclass.addMethod(wakeAll(conditions.keySet()));
    subclass.addMethod(Locking.isInStep("lock.isHeldByCurrentThread()"));
  }
}
