package dev.synth.processor.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the entry classes and the pipeline say to bad options, and past each limit. */
class MessagesTest {
  private static final String EMPTY = "@Synthesize class A {}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -Asynth.maxstates=5 | there is no option -Asynth.maxstates; the options are synth.maxStates
          -Asynth.maxStates=0 | -Asynth.maxStates takes a whole number from 1 to 2147483647, not 0
          -Asynth.maxStates=2147483648 | takes a whole number
          -Asynth.timeout=1m  | -Asynth.timeout takes a whole number
          -Asynth.timeout     | -Asynth.timeout needs a value after =
          -Asynth.weave=later | -Asynth.weave
          """)
  void badOptions(String option, String message) {
    assertThat(Compiled.snippet(EMPTY, option).error())
        .startsWith("[synth:unsupported]")
        .contains(message);
  }

  @Test
  void aReportThatCannotBeWritten(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    assertThat(Compiled.snippet(EMPTY, "-Asynth.report=" + file).error())
        .contains("cannot write the report to " + file, "a folder that can be written");
  }

  @Test
  void aMonitorWhoseNameIsTaken() {
    assertThat(Compiled.snippet(EMPTY + " class A_SynthMonitor {}").error())
        .contains("cannot write the monitor A_SynthMonitor", "give another class that name");
  }

  @Test
  void allErrorsComeInOneCompileEachAtItsLine() {
    Compiled compiled =
        Compiled.snippet(
            """
            @Synthesize
            @Spec("AG y > 0")
            class A {
              @Shared private int x;
              @ThreadMethod void run() { x += hashCode(); }
            }
            @Synthesize
            @Spec("AG x == 1")
            class B { @Shared private int x; }
            @Synthesize class Fine {}
            class C { @ThreadMethod void run() {} }
            """);

    assertThat(compiled.errors())
        .map(error -> error.line() + " " + error.text().split(" ")[0])
        .containsExactlyInAnyOrder(
            "2 [synth:spec]",
            "5 [synth:unsupported]",
            "8 [synth:unrealizable]",
            "11 [synth:unsupported]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AG x >= 0 | @ThreadMethod void run() { while (true) x++; } \
            | more than 2000 states; -Asynth.maxStates=N raises the limit. So far, x took
          AG count(run@c) <= 1 | @ThreadMethod(count = 12) void run() { c: {} } \
            | grows exponentially with its 12 threads
          AG x >= 0 | @ThreadMethod(count = 2_000_000_000) void run() {} \
            | the class has 2000000000 threads
          AG x >= 0 | A(int start) { x = start; } \
            | x is an input, so it could be any of -2147483648..2147483647. Give it
          AG x >= 0 | @ThreadMethod void run() { x = hashCode(); } \
            | x gets an opaque value at line 1
          EF run@c | @ThreadMethod void run() { for (int i = 0; i < 9999; i++) c: {} } \
            | An existential spec keeps every counter in the model
          AG sum(x) >= 0 | @ThreadMethod void run() { x = 500; } \
            int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); } \
            | a spec calls sum, which loops or recurses for longer than can be followed
          """)
  void limits(String spec, String members, String message) {
    assertThat(Compiled.snippet(source(spec, members), "-Asynth.maxStates=2000").error())
        .startsWith("[synth:limit]")
        .contains(message);
  }

  @Test
  void aCounterThatMattersButIsTooLargeGivesBothReasons() {
    String counts = "@ThreadMethod void run() { for (int i = 0; i < 9999; i++) x = 1; }";

    List<Compiled.Message> errors =
        Compiled.snippet(source("AF done(run)", counts), "-Asynth.maxStates=2000").errors();

    assertThat(errors).hasSize(2);
    assertThat(errors.get(0).text()).contains("This treats run.i, which can take many values,");
    assertThat(errors.get(1).text()).startsWith("[synth:limit] with run.i modelled exactly");
  }

  /** Under PLAIN only the tableau applies, so induction cannot get past its limits. */
  private static String source(String spec, String members) {
    return "@Synthesize(semantics = Semantics.PLAIN) @Spec(\"%s\") class A { @Shared private int x; %s }"
        .formatted(spec, members);
  }
}
