package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Admission;
import dev.synth.internal.Room;
import dev.synth.internal.StepLock;
import dev.synth.processor.model.regions.GuardedRegions.Location;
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

  TunedLocking(Identifiers names, Map<Location, WaitSet> waitSets) {
    this.names = names;
    waitSets.forEach((step, set) -> rooms.put(step, new TunedRoom(names, set)));
  }

  @Override
  public String name() {
    return "Tuned";
  }

  /** Java for a cell's lock. It is written out last, when no more cells will join that one. */
  private final class Lock {
    private final String cell;

    Lock(String cell) {
      this.cell = cell;
    }

    @Override
    public String toString() {
      return groups.size() == 1
          ? "this"
          : lockField(
              groups.stream().filter(group -> group.contains(cell)).findFirst().orElseThrow());
    }
  }

  /** Makes some cells share a lock. If all do, it is the monitor itself. */
  private Lock lock(Collection<String> cells) {
    Set<String> group = new TreeSet<>(cells);
    groups.stream().filter(other -> !Collections.disjoint(other, cells)).forEach(group::addAll);
    groups.removeIf(group::containsAll);
    groups.add(group);
    return new Lock(Collections.min(cells));
  }

  private String lockField(Set<String> group) {
    String cell = Collections.min(group);
    return names.of(List.of("lock", cell), cell + "Lock");
  }

  /** The cells that share each lock. Ask once all hooks have been written. */
  List<Set<String>> groups() {
    return groups;
  }

  private TunedRoom room(Location step) {
    return Objects.requireNonNull(rooms.get(step));
  }

  @Override
  public CodeBlock acquire(Set<String> cells, Hold hold) {
    return cells.isEmpty() ? NOTHING : CodeBlock.of("$L.$L();\n", lock(cells), hold.method);
  }

  @Override
  public CodeBlock release(Set<String> cells, List<Wake> wakes, boolean mayBreak) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (cells.isEmpty()) {
      for (Wake wake : wakes) {
        Set<String> own = Set.of(room(wake.step()).name);
        code.add(acquire(own, Hold.CODE)).add(release(own, List.of(wake), false));
      }
    } else {
      code.add(wake(cells, wakes)).addStatement("$L.unlock()", lock(cells));
    }
    return code.add(Locking.wakeAllIfBroken(mayBreak)).build();
  }

  private CodeBlock wake(Set<String> cells, List<Wake> wakes) {
    if (wakes.isEmpty()) {
      return NOTHING;
    }
    CodeBlock.Builder code =
        CodeBlock.builder().beginControlFlow("if ($L.hasWaiters())", lock(cells));
    for (Wake wake : wakes) {
      TunedRoom room = room(wake.step());
      lock(List.of(Collections.min(cells), room.name));
      code.add(room.wake(wake));
    }
    return code.endControlFlow().build();
  }

  @Override
  public CodeBlock shortcut(Change reach, Set<String> cells, Wait wait, CodeBlock passed) {
    return reach.whole().toBuilder()
        .addStatement("long stamp = $L.stamp()", lock(cells))
        .beginControlFlow(
            "if ($L == $T.GO && $L.isUnchanged(stamp))",
            Snippets.call(wait.decision()),
            Admission.class,
            lock(cells))
        .add(passed)
        .endControlFlow()
        .build();
  }

  @Override
  public CodeBlock approach(Change reach, Set<String> cells, Hold hold, @Nullable Wait wait) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (cells.isEmpty() || reach.mayBreak()) {
      code.add(section(reach)).add(acquire(cells, hold));
    } else {
      lock(Stream.concat(cells.stream(), reach.cells().stream()).toList());
      code.add(acquire(cells, hold)).add(reach.whole()).add(wake(cells, reach.wakes()));
    }
    if (wait == null) {
      return code.build();
    }
    TunedRoom room = room(wait.step());
    lock(List.of(Collections.min(cells), room.name));
    return code.add(wait.unlessAdmitted(wait.decision(), room.await(wait), NOTHING)).build();
  }

  @Override
  public void declare(TypeSpec.Builder subclass) {
    MethodSpec.Builder wakeAll = MethodSpec.methodBuilder("wakeAll").addModifiers(Modifier.PRIVATE);
    List<FieldSpec> roomFields = new ArrayList<>();
    for (TunedRoom room : rooms.values()) {
      Lock lock = lock(List.of(room.name));
      roomFields.add(room.field(lock));
      subclass.addMethod(room.waker());
      wakeAll
          .addStatement("$L.lock()", lock)
          .addCode(room.wakeAll())
          .addStatement("$L.unlock()", lock);
    }
    String inStep = "false";
    for (Set<String> group : groups) {
      if (groups.size() > 1) {
        subclass.addField(Locking.stepLock(lockField(group), true));
      }
      if (group.contains(names.objects())) {
        inStep = new Lock(names.objects()) + ".isHeldByCurrentThread()";
      }
    }
    subclass.addFields(roomFields).addMethod(wakeAll.build());
    if (groups.size() > 1) {
      subclass.addField(Locking.endSpacer(names));
    }
    subclass.addMethod(Locking.isInStep(inStep));
  }
}
