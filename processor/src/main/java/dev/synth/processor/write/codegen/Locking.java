package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.synth.internal.Admission;
import dev.synth.internal.Delays;
import dev.synth.internal.StepLock;
import dev.synth.internal.Waits;
import dev.synth.processor.model.regions.GuardedRegions;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** One way to compile a guarded region to locks and conditions. */
interface Locking {
  /**
   * A wait before a step.
   *
   * @param decision the monitor's method that gives the {@link Admission}
   * @param isTimed whether the hook has a {@code deadline}
   * @param isFallible whether the model lets it end in any exception
   * @param description the constant that tells Flight Recorder of the step
   */
  record Wait(
      GuardedRegions.Location step,
      MethodSpec decision,
      boolean isTimed,
      boolean isFallible,
      Waking waking,
      String description) {
    /** The arguments for {@link Waits#await} after the condition. */
    String manner() {
      return isTimed ? "admission, deadline" : "admission";
    }

    /**
     * Makes a first attempt, and runs the code that waits only if that fails. If there is no memory
     * to wait, the step is refused like any other, so that the locks are released.
     *
     * @param relock takes the locks that the waiting code does not hold when it allocates
     */
    CodeBlock unlessAdmitted(MethodSpec attempt, CodeBlock waiting, CodeBlock relock) {
      return CodeBlock.builder()
          .addStatement("$T admission = $L", Admission.class, Snippets.call(attempt))
          .beginControlFlow("if (admission.isWait())")
          .beginControlFlow("try")
          .add(isTimed ? CodeBlock.of("deadline = $T.deadline(timeout);\n", Waits.class) : NOTHING)
          .addStatement("$T delay = $T.begin()", Object.class, Delays.class)
          .add(waiting)
          .addStatement("$T.end(delay, this, $N, admission)", Delays.class, description)
          .nextControlFlow("catch ($T exhausted)", OutOfMemoryError.class)
          .add(relock)
          .add(isFallible ? NOTHING : CodeBlock.of("breakDown(exhausted);\n"))
          .addStatement("admission = $T.OUT_OF_MEMORY", Admission.class)
          .endControlFlow()
          .endControlFlow()
          .build();
    }
  }

  /** What locks are taken for, with the method of {@link StepLock} that suits it. */
  enum Hold {
    /** The user's code runs under them, or may be running already. */
    CODE("lock"),
    /** A step of the monitor alone, which may wait. */
    BARE("lockBare"),
    /** A move of the monitor alone that has no guard, such as leaving a place. */
    PROMPT("lockPromptly");

    final String method;

    Hold(String method) {
      this.method = method;
    }
  }

  /** The name of the subclass. */
  String name();

  CodeBlock acquire(Set<String> cells, Hold hold);

  /** Unlocks, and wakes whoever the change may have freed. */
  CodeBlock release(Set<String> cells, List<Wake> wakes, boolean mayBreak);

  /**
   * Reaches a step and waits, if need be, until {@code admission} is decided. The cells are then
   * locked.
   */
  CodeBlock approach(Change reach, Set<String> cells, Hold hold, @Nullable Wait wait);

  /**
   * For a step that changes nothing: code that runs {@code passed} if it can pass without locks.
   */
  default CodeBlock shortcut(Change reach, Set<String> cells, Wait wait, CodeBlock passed) {
    return NOTHING;
  }

  /** Adds the locks and conditions that the code so far has used. */
  void declare(TypeSpec.Builder subclass);

  /** A change that needs no guard, under its locks. */
  default CodeBlock section(Change change) {
    return CodeBlock.builder()
        .add(acquire(change.cells(), Hold.PROMPT))
        .add(change.whole())
        .add(release(change.cells(), change.wakes(), change.mayBreak()))
        .build();
  }

  static CodeBlock wakeAllIfBroken(boolean mayBreak) {
    return CodeBlock.of(mayBreak ? "if (!isIntact()) wakeAll();\n" : "");
  }

  /** The method that wakes every waiter. */
  default MethodSpec wakeAll(Set<GuardedRegions.Location> steps) {
    List<Wake> everyone = steps.stream().map(Wake::all).toList();
    return MethodSpec.methodBuilder("wakeAll")
        .addModifiers(Modifier.PRIVATE)
        .addCode(release(Set.of(), everyone, false))
        .build();
  }

  static MethodSpec isInStep(String condition) {
    return MethodSpec.methodBuilder("isInStep")
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .returns(boolean.class)
        .addStatement("return $L", condition)
        .build();
  }

  static FieldSpec stepLock(String name, boolean isOneOfSeveral) {
    Class<?> kind = isOneOfSeveral ? StepLock.Padded.class : StepLock.class;
    return field(TypeName.get(StepLock.class), name, CodeBlock.of("new $T()", kind));
  }

  /** Keeps the monitor, which every step reads, out of the cache line of a lock that follows it. */
  static FieldSpec endSpacer(Identifiers names) {
    return Spacers.spacer(names, TypeName.get(Object.class));
  }

  static FieldSpec field(TypeName type, String name, CodeBlock value) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL)
        .initializer(value)
        .build();
  }
}
