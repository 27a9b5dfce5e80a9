package dev.synth.processor.codegen;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Admission;
import dev.synth.internal.Room;
import dev.synth.internal.StepLock;
import dev.synth.processor.guards.GuardedRegions.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Map<Location, TunedRoom> rooms = new LinkedHashMap<>();
  private final List<Set<String>> groups = new ArrayList<>();
  private final Set<String> used = new TreeSet<>();

  TunedLocking(Identifiers names, Map<Location, Waiting.Room> waits) {
    this.names = names;
    waits.forEach((step, room) -> rooms.put(step, new TunedRoom(names, room)));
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

  /** The cells that share a lock, once every hook is written. */
  List<Set<String>> groups() {
    return groups;
  }

  private String lockField(String cell) {
    return names.of(List.of("lock", cell), cell + "Lock");
  }

  private TunedRoom room(Location step) {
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
        Set<String> own = Set.of(room(wake.step()).name);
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
      TunedRoom room = room(wake.step());
      lock(List.of(Collections.min(cells), room.name));
      code.add(room.wake(wake));
    }
    return code.build();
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
    TunedRoom room = room(wait.step());
    lock(List.of(Collections.min(cells), room.name));
    return code.add(wait.unlessAdmitted(wait.decision(), room.await(wait))).build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    MethodSpec.Builder wakeAll = MethodSpec.methodBuilder("wakeAll").addModifiers(Modifier.PRIVATE);
    List<FieldSpec> roomFields = new ArrayList<>();
    for (TunedRoom room : rooms.values()) {
      String lock = lock(List.of(room.name));
      roomFields.add(room.field(lock));
      subclass.addMethod(room.waker());
      wakeAll
          .addStatement("$N.lock()", lock)
          .addCode(room.wakeAll())
          .addStatement("$N.unlock()", lock);
    }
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
}
