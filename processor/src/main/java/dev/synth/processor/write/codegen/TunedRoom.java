package dev.synth.processor.write.codegen;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.synth.internal.Room;
import dev.synth.internal.SortedRoom;
import dev.synth.internal.SweptRoom;
import dev.synth.processor.model.logic.Names;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The code for one step's {@link Room} in a tuned monitor. Its kind follows from its guard. */
final class TunedRoom {
  final String name;
  private final String waker;
  private final WaitSet set;

  /** Known once the step's own hook has been written, which may be after those that wake it. */
  private Waking waking = new Waking.Swept();

  TunedRoom(Identifiers names, WaitSet wanted) {
    set = wanted.asField(names, "Room");
    name = set.name();
    waker = names.fresh(Names.join("wake", name));
  }

  CodeBlock wake(Wake wake) {
    if (wake.isHandOver()) {
      return CodeBlock.of("if ($N.owesHandOver()) $N();\n", name, waker);
    } else if (!set.isPerThread()) {
      return CodeBlock.of("$N();\n", waker);
    }
    return wake.audience() == null
        ? CodeBlock.of("for (int other = 0; other < $L; other++) $N(other);\n", set.slots(), waker)
        : CodeBlock.of("for (int other : $N[me]) $N(other);\n", wake.audience(), waker);
  }

  CodeBlock wakeAll() {
    return !set.isPerThread()
        ? CodeBlock.of("$N.wakeAll();\n", name)
        : CodeBlock.of("$T.wakeAll($N);\n", Room.class, name);
  }

  /** Waits until {@code admission} is decided. */
  CodeBlock await(Locking.Wait wait) {
    waking = wait.waking();
    String own = set.own();
    CodeBlock.Builder code =
        CodeBlock.builder().add("$T waiter = $L.join(", Room.Waiter.class, own);
    if (waking instanceof Waking.Sorted sorted) {
      code.add("$L", sorted.key());
      sorted
          .values()
          .forEach(value -> code.add(", $L", JavaTypes.toLong(value.type(), value.name())));
    }
    return code.add(");\n")
        .beginControlFlow("do")
        .add("$L", waking instanceof Waking.Sorted ? waker + "();\n" : "")
        .addStatement("$L.await(waiter, $L)", own, wait.manner())
        .endControlFlow("while ((admission = $L).isWait())", Snippets.call(wait.decision()))
        .addStatement("$L.leave(waiter)", own)
        .build();
  }

  FieldSpec field(Object lock) {
    if (set.isPerThread()) {
      CodeBlock rooms = CodeBlock.of("$T.each($L, $L)", Room.class, lock, set.slots());
      return Locking.field(ArrayTypeName.of(Room.class), name, rooms);
    }
    Class<? extends Room> kind =
        waking instanceof Waking.Sorted
            ? SortedRoom.class
            : waking instanceof Waking.Swept ? SweptRoom.class : Room.class;
    return Locking.field(ClassName.get(kind), name, CodeBlock.of("new $T($L)", kind, lock));
  }

  MethodSpec waker() {
    MethodSpec.Builder method = MethodSpec.methodBuilder(waker).addModifiers(Modifier.PRIVATE);
    String ifReady = "if ($1L.hasSleeper() && ($2L)) $1L.$3L()";
    if (waking instanceof Waking.Apart apart) {
      method
          .addParameter(int.class, "me")
          .addStatement(ifReady, set.own(), apart.guard(), "wakeFirst");
    } else if (waking instanceof Waking.Common common) {
      method.addStatement(
          ifReady, name, common.guard(), common.hasTickets() ? "wakeFirst" : "wakeOne");
    } else if (waking instanceof Waking.Sorted sorted) {
      method.addCode(search(sorted));
    } else {
      method.addStatement("$N.wakeInTurn()", name);
    }
    return method.build();
  }

  private CodeBlock search(Waking.Sorted sorted) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .addStatement("$T waiter = $N.search()", SortedRoom.Caller.class, name)
            .beginControlFlow("while (waiter != null)");
    List<ParameterSpec> values = sorted.values();
    for (int index = 0; index < values.size(); index++) {
      ParameterSpec value = values.get(index);
      String stored = JavaTypes.fromLong(value.type(), "waiter.value(" + index + ")");
      code.addStatement("$T $N = $L", value.type(), value.name(), stored);
    }
    return code.beginControlFlow("if ($L)", sorted.guard())
        .addStatement("$N.wake(waiter)", name)
        .addStatement("return")
        .endControlFlow()
        .addStatement("waiter = $N.after(waiter, $L)", name, sorted.gap())
        .endControlFlow()
        .build();
  }
}
