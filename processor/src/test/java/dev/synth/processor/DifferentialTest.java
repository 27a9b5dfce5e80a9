package dev.synth.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Granularity;
import dev.synth.processor.RandomProgram.Kind;
import dev.synth.processor.harness.Checked;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Running;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a random program without Synth, and then makes the state that it ends in a spec. That
 * compiles only if the model computes what Java does. Woven, the program must then do the same.
 * {@code -Dsynth.seeds=N} runs more programs.
 */
class DifferentialTest {
  private record Outcome(String result, List<?> log, List<?> state) {}

  static LongStream seeds() {
    long first = Long.getLong("synth.firstSeed", 0);
    return LongStream.range(first, first + Long.getLong("synth.seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void modelAndWovenCodeAgreeWithJava(long seed) throws ReflectiveOperationException {
    Kind kind = Kind.values()[(int) (seed % Kind.values().length)];
    String members = new RandomProgram(seed, kind).members();
    Outcome expected = run(Compiled.plain("Subject", source("", members)).unwoven());
    String source = source(specs(kind, isState(expected.state())), members);

    Compiled compiled = Compiled.of("Subject", source);

    assertThat(compiled.errors()).as(() -> source).isEmpty();
    for (Granularity granularity : Granularity.values()) {
      ClassLoader loader = compiled.woven(granularity);
      Running.together(() -> assertThat(run(loader)).as(() -> source).isEqualTo(expected));
    }
    ClassLoader checked = compiled.woven(Granularity.AUTO);
    Running.together(
        () -> Checked.run(() -> assertThat(run(checked)).as(() -> source).isEqualTo(expected)));
  }

  @Test
  void aStateThatJavaDoesNotEndInIsRefused() throws ReflectiveOperationException {
    String members = new RandomProgram(0, Kind.EXACT).members();
    List<Object> state =
        new ArrayList<>(run(Compiled.plain("Subject", source("", members)).unwoven()).state);
    state.set(0, (Integer) state.get(0) ^ 1);

    assertThat(Compiled.of("Subject", source(specs(Kind.EXACT, isState(state)), members)).error())
        .startsWith("[synth:unrealizable]");
  }

  private static String isState(List<?> state) {
    return IntStream.range(0, state.size())
        .mapToObj(i -> RandomProgram.STATE.get(i) + " == " + state.get(i))
        .collect(Collectors.joining(" && "));
  }

  private static String specs(Kind kind, String isState) {
    String specs =
        switch (kind) {
          case EXACT -> "@Spec(\"AG (done(run) || watch@seen -> %1$s)\")";
          case BRANCHING -> "@Spec(\"EF (done(run) && %1$s)\")";
          case FAULTY -> "@Spec(\"AG (watch@seen -> done(run) || %1$s)\")";
        };
    return specs.formatted(isState);
  }

  private static String source(String specs, String members) {
    return "import dev.synth.*; import java.util.*;\n@Synthesize %s\npublic class Subject {\n%s}"
        .formatted(specs, members);
  }

  private static Outcome run(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> type = loader.loadClass("Subject");
    Object subject = type.getConstructor().newInstance();
    String result;
    try {
      result = "returns " + type.getMethod("run", int.class).invoke(subject, 0);
    } catch (InvocationTargetException e) {
      result = e.getCause() + " at " + e.getCause().getStackTrace()[0];
    }
    type.getMethod("watch").invoke(subject);
    return new Outcome(
        result,
        (List<?>) type.getMethod("log").invoke(subject),
        (List<?>) type.getMethod("state").invoke(subject));
  }
}
