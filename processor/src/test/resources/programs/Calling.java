package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.io.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;

/** Operations in the rest of Java: nested calls, subclasses, copies and thread methods. */
public class Calling {
  @Synthesize
  @Spec("AG count(use) <= limit")
  static class Slots implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;

    @Shared @Range(min = 1) private final int limit;

    Slots(int limit) {
      this.limit = limit;
    }

    @Operation
    void use(Runnable work) {
      work.run();
    }

    @Operation @Atomic
    void atomically(Runnable work) {
      work.run();
    }

    Slots copy() throws CloneNotSupportedException {
      return (Slots) clone();
    }
  }

  /** Shows that there is exactly one slot, and that it is free. */
  private static void assertExcludes(Slots slots) {
    Pause work = new Pause();
    Running first = start(() -> slots.use(work)).isPaused();
    Running second = held(() -> slots.use(Pause.NONE));
    work.end();
    first.ends();
    second.ends();
  }

  public static void aNestedCallThatWouldWaitForItsOuterCallFails() {
    Slots slots = new Slots(1);
    assertThatThrownBy(() -> slots.use(() -> slots.use(Pause.NONE)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("outer call");
    assertExcludes(slots);
  }

  public static void aNestedCallFailsThroughAnotherObjectToo() {
    Slots slots = new Slots(1);
    Slots other = new Slots(1);
    assertThatThrownBy(() -> slots.use(() -> other.use(() -> slots.use(Pause.NONE))))
        .isInstanceOf(IllegalStateException.class);
    assertExcludes(other);
  }

  @AlsoUnwoven
  public static void aNestedCallThatNeedNotWaitIsANewCaller() {
    Slots slots = new Slots(2);
    List<String> ran = new ArrayList<>();
    slots.use(() -> slots.use(() -> slots.atomically(() -> ran.add("inner"))));
    assertThat(ran).containsExactly("inner");
  }

  public static void aCallFromAnAtomicCallbackFails() {
    Slots slots = new Slots(1);
    for (Runnable callback : List.<Runnable>of(() -> slots.use(Pause.NONE), () -> slots.atomically(Pause.NONE))) {
      assertThatThrownBy(() -> slots.atomically(callback))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("atomic");
    }
    together(() -> slots.atomically(Pause.NONE));
    assertExcludes(slots);
  }

  public static void anOverrideIsOpaqueAndSuperIsSynchronized() {
    List<String> arrivals = new CopyOnWriteArrayList<>();
    @SuppressWarnings("serial")
    Slots logged = new Slots(1) {
      @Override
      void use(Runnable work) {
        arrivals.add("before");
        super.use(() -> {
          work.run();
          arrivals.add("inside");
        });
      }
    };
    assertExcludes(logged);
    assertThat(arrivals).containsExactly("before", "before", "inside", "inside");
  }

  public static void aCloneRefusesCallsAndTheOriginalGoesOn() throws Exception {
    Slots slots = new Slots(1);
    Slots copy = slots.copy();
    assertThatThrownBy(() -> copy.use(Pause.NONE))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("clone");
    assertExcludes(slots);
  }

  public static void aDeserializedCopyRefusesCalls() throws Exception {
    Slots slots = new Slots(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(slots);
    }
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      Slots copy = (Slots) in.readObject();
      assertThatThrownBy(() -> copy.use(Pause.NONE))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("serializ");
    }
    assertExcludes(slots);
  }

  @Synthesize
  @Spec("AG (0 <= size && size <= 1)")
  static class Cell implements java.util.function.Consumer<String>, java.util.function.Supplier<String> {
    @Shared private int size;
    private String value;

    @Operation @Atomic @Override
    public void accept(String text) {
      value = text;
      size++;
    }

    @Operation @Atomic @Override
    public String get() {
      size--;
      return value;
    }
  }

  public static void aCallThroughABridgeMethodIsOneCall() {
    Cell cell = new Cell();
    java.util.function.Consumer<String> in = cell;
    java.util.function.Supplier<String> out = cell;
    in.accept("a");
    Running second = held(() -> in.accept("b"));
    assertThat(List.of(out.get(), out.get())).containsExactly("a", "b");
    second.ends();
  }

  @Synthesize
  @Spec("AG (0 <= pending && pending <= 2)")
  static class Printer {
    @Shared private int pending;

    @Operation @Atomic
    void submit() {
      pending++;
    }

    @ThreadMethod
    void print(int jobs, Runnable work) {
      for (int job = 0; job < jobs; job++) {
        pending--;
        work.run();
      }
    }
  }

  public static void operationsAndThreadMethodsWakeEachOther() {
    Printer printer = new Printer();
    Pause work = new Pause();
    Running worker = held(() -> printer.print(4, work));
    together(printer::submit, printer::submit, printer::submit);
    Running fourth = held(printer::submit);
    work.end();
    fourth.ends();
    worker.ends();
    assertThatThrownBy(() -> printer.print(0, work)).isInstanceOf(IllegalStateException.class);
  }
}
