package dev.synth.processor.codegen;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Admission;
import dev.synth.internal.Room;
import dev.synth.internal.StepLock;
import dev.synth.processor.guards.GuardedRegions.Location;
import dev.synth.processor.logic.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The compilation for {@code Granularity.AUTO}. Cells that any hook uses together share one {@link
 * StepLock}, so a hook takes one lock and unrelated steps take different ones. Threads wait in a
 * {@link Room}, which says why no wake-up is lost. A step that changes nothing first tries to pass
 * without locking.
 */
final class TunedLocking implements Locking {
  private final Identifiers names;
  private final Map<Location, Waiting.Room> rooms = new LinkedHashMap<>();
  private final Map<Location, Optional<String>> commonGuards = new HashMap<>();
  private final List<Set<String>> groups = new ArrayList<>();
  private final Set<String> used = new TreeSet<>();

  TunedLocking(Identifiers names, Map<Location, Waiting.Room> waits) {
    this.names = names;
    waits.forEach(
        (step, room) ->
            rooms.put(step, new Waiting.Room(names.fresh(room.name() + "Room"), room.slots())));
  }

  @Override
  public String name() {
    return "Tuned";
  }

  /** The field for the lock of some cells. Fields whose cells are merged hold the same lock. */
  private String lock(Collection<String> cells) {
    Set<String> group = new TreeSet<>(cells);
    groups.stream().filter(other -> !Collections.disjoint(other, cells)).forEach(group::addAll);
    groups.removeIf(group::containsAll);
    groups.add(group);
    used.add(Collections.min(cells));
    return lockField(Collections.min(cells));
  }

  private String lockField(String cell) {
    return names.of(List.of("lock", cell), cell + "Lock");
  }

  private Waiting.Room room(Location step) {
    return Objects.requireNonNull(rooms.get(step));
  }

  @Override
  public CodeBlock acquire(Set<String> cells) {
    return cells.isEmpty() ? CodeBlock.of("") : CodeBlock.of("$N.lock();\n", lock(cells));
  }

  @Override
  public CodeBlock release(Set<String> cells, List<Wake> wakes, boolean mayBreak) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (cells.isEmpty()) {
      for (Wake wake : wakes) {
        Set<String> own = Set.of(room(wake.step()).name());
        code.add(acquire(own)).add(release(own, List.of(wake), false));
      }
    } else {
      code.add(wake(cells, wakes)).addStatement("$N.unlock()", lock(cells));
    }
    return code.add(Locking.wakeAllIfBroken(mayBreak)).build();
  }

  private CodeBlock wake(Set<String> cells, List<Wake> wakes) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Wake wake : wakes) {
      Waiting.Room room = room(wake.step());
      lock(List.of(Collections.min(cells), room.name()));
      if (room.slots() == 0) {
        code.addStatement("$N()", waker(room));
      } else {
        code.addStatement("$T.wakeAll($N$L)", Room.class, room.name(), wake.narrowing());
      }
    }
    return code.build();
  }

  private String waker(Waiting.Room room) {
    return names.of(List.of("wake", room), Names.join("wake", room.name()));
  }

  @Override
  public CodeBlock shortcut(Change reach, Set<String> cells, Wait wait, CodeBlock passed) {
    return reach.whole().toBuilder()
        .addStatement("long stamp = $N.stamp()", lock(cells))
        .beginControlFlow(
            "if ($L == $T.GO && $N.isUnchanged(stamp))",
            Members.call(wait.decision()),
            Admission.class,
            lock(cells))
        .add(passed)
        .endControlFlow()
        .build();
  }

  @Override
  public CodeBlock approach(Change reach, Set<String> cells, @Nullable Wait wait) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (cells.isEmpty() || reach.mayBreak()) {
      code.add(section(reach)).add(acquire(cells));
    } else {
      lock(Stream.concat(cells.stream(), reach.cells().stream()).toList());
      code.add(acquire(cells)).add(reach.whole()).add(wake(cells, reach.wakes()));
    }
    if (wait == null) {
      return code.build();
    }
    Waiting.Room room = room(wait.step());
    lock(List.of(Collections.min(cells), room.name()));
    commonGuards.put(wait.step(), wait.commonGuard());
    String own = room.name() + (room.slots() == 0 ? "" : "[me]");
    return code.addStatement("$T admission = $L", Admission.class, Members.call(wait.decision()))
        .beginControlFlow("if (admission.isWait())")
        .addStatement("$T waiter = $L.join()", Room.Waiter.class, own)
        .beginControlFlow("do")
        .addStatement("$L.await(waiter, $L)", own, wait.manner())
        .endControlFlow("while ((admission = $L).isWait())", Members.call(wait.decision()))
        .addStatement("$L.leave(waiter)", own)
        .endControlFlow()
        .build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    MethodSpec.Builder wakeAll = MethodSpec.methodBuilder("wakeAll").addModifiers(Modifier.PRIVATE);
    List<FieldSpec> roomFields = new ArrayList<>();
    rooms.forEach(
        (step, room) -> {
          String lock = lock(List.of(room.name()));
          wakeAll.addStatement("$N.lock()", lock);
          if (room.slots() == 0) {
            roomFields.add(
                Locking.field(
                    ClassName.get(Room.class),
                    room.name(),
                    CodeBlock.of("new $T($N)", Room.class, lock)));
            subclass.addMethod(waker(room, commonGuards.getOrDefault(step, Optional.empty())));
            wakeAll.addStatement("$N.wakeAll()", room.name());
          } else {
            roomFields.add(
                Locking.field(
                    ArrayTypeName.of(Room.class),
                    room.name(),
                    CodeBlock.of("$T.each($N, $L)", Room.class, lock, room.slots())));
            wakeAll.addStatement("$T.wakeAll($N)", Room.class, room.name());
          }
          wakeAll.addStatement("$N.unlock()", lock);
        });
    String inStep = "false";
    for (Set<String> group : groups) {
      List<String> fields = group.stream().filter(used::contains).map(this::lockField).toList();
      for (String field : fields) {
        boolean isFirst = field.equals(fields.get(0));
        CodeBlock value =
            isFirst
                ? CodeBlock.of(
                    "new $T()", groups.size() > 1 ? StepLock.Padded.class : StepLock.class)
                : CodeBlock.of("$N", fields.get(0));
        subclass.addField(Locking.field(ClassName.get(StepLock.class), field, value));
      }
      if (group.contains(names.objects())) {
        inStep = fields.get(0) + ".isHeldByCurrentThread()";
      }
    }
    subclass.addFields(roomFields).addMethod(wakeAll.build());
    subclass.addMethod(Locking.isInStep(inStep));
  }

  private MethodSpec waker(Waiting.Room room, Optional<String> commonGuard) {
    return MethodSpec.methodBuilder(waker(room))
        .addModifiers(Modifier.PRIVATE)
        .addStatement(
            commonGuard
                .map(
                    guard ->
                        CodeBlock.of(
                            "if ($1N.hasSleeper() && ($2L)) $1N.wakeFirst()", room.name(), guard))
                .orElse(CodeBlock.of("$N.wakeAll()", room.name())))
        .build();
  }
}
