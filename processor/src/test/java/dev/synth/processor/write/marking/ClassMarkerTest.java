package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassMarkerTest {
  private static final String FIELDS =
      "@Shared private int x; @Shared private final int[] a = new int[2];";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C() { x = op(1); op(2); }                                       | op 1, #create, op 2
          C() { if (op(1) > 9) x = 1; op(2); }                            | op 1, #create, op 2
          C() { for (int i = 0; i < 2; i++) a[i] = op(1); op(2); }        | op 1, op 1, #create, op 2
          C() { this(1); op(2); } C(int n) { x = n; op(1); }              | #create, op 1, op 2
          C() { try { x = 1 / x; } catch (Exception e) { op(1); } op(2); } | #create, op 1, op 2
          C() { if (op(1) < 9) throw new Error(); x = 1; }                | op 1
          C() { x = 1; get(); x = 2; get(); } int get() { return x; }     | #create, #read, #release
          """)
  void theMonitorIsCreatedOnceAfterTheLastWrite(String members, String expected) {
    assertThat(trace(members + " void run() {}")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int run() { op(1); return x + a[0]; }                           | op 1, #read, #release
          int run() { return op(1) > 9 ? x : 0; }                         | op 1
          int run() { return (op(1) > 9 ? x : 0) + x; }                   | op 1, #read, #release
          int run() { try { return x / x + x; } finally { op(1); } }      | #read, #release, op 1
          int run() { synchronized (this) { return a.clone()[0] + op(1); } } | #read, #release, op 1
          void run() { for (int v : a) op(1); }                           | #read, #release, op 1, #read, #release, op 1
          void run() { assert x == 0 : x; Integer n = 0; n++; op(1); }    | #read, #release, op 1
          boolean run() { op(1); return Arrays.equals(a, a); }            | op 1, #read, #release
          """)
  void anOutsideReadSpansItsAccesses(String members, String expected) {
    assertThat(trace(members)).isEqualTo("#create, " + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run(@Range(min = 1) int n) {}                                   | n is 0
          run(@Range(max = 1) int n) { n += 2; }                          | n is 2
          run() { @Range(min = 0, max = 2) long n = 9; }                  | n is 9
          run() { for (@Range(min = 0, max = 2) int n = 0; ; n++) op(1); } | n is 3
          run() { @Range(min = 0, max = 2) int n; op(n = op(1) * 0 + 5); } | n is 5
          """)
  void aLocalOutsideItsRangeIsNamed(String method, String message) {
    assertThat(TracedFile.run(compile("@ThreadMethod void " + method).woven(), "C"))
        .isInstanceOfSatisfying(
            IllegalArgumentException.class, e -> assertThat(e).hasMessageStartingWith(message));
  }

  @Test
  void hooksGetALocalAsItWasBeforeTheirNode() {
    assertThat(trace("@ThreadMethod void run(int t) { t += t++ + 2; x = t--; }"))
        .isEqualTo("#create, #arrive, #store 0 2, #begin 2, #x=2, #end, #finish");
  }

  @Test
  void aStepHasAPermitToCallAVisibleHelper() {
    assertThat(trace("@Atomic void add() { x++; } @ThreadMethod void run() { add(); }"))
        .isEqualTo("#create, #arrive, #begin, #permit, #admit, #x=1, #end, #finish");
  }

  @Test
  void onlyHelpersThatTheModelUsesAreClosedToOverriding() {
    TracedFile compiled =
        compile(
            "int used() { return 1; } int unused() { return x; }"
                + " @ThreadMethod void run() { x = used(); } }"
                + " class Fine extends C { int unused() { return 2; } void run() {} }"
                + " class Wrong extends C { int used() { return 2; } void run() {}");
    assertThat(TracedFile.run(compiled.woven(), "Fine")).isNull();
    assertThat(TracedFile.run(compiled.woven(), "Wrong")).asString().contains("overrides used");
  }

  @ParameterizedTest
  @CsvSource({"x >= 0, false", "x() >= 0, true", "x\\t() >= 0, true", "x /* now */ () >= 0, true"})
  void aSpecClosesOnlyTheHelpersThatItCalls(String condition, boolean isClosed) {
    String source =
        """
        @Synthesize @Spec("AG %s") class C { @Shared private int x; int x() { return x; } }
        class Sub extends C { int x() { return 2; } String run() { return "ran"; } }""";
    assertThat(TracedFile.run(new TracedFile(folder, source.formatted(condition)).woven(), "Sub"))
        .asString()
        .contains(isClosed ? "overrides x" : "ran");
  }

  @Test
  void aMarkedClassAsksForTheAgent() {
    assertThat(TracedFile.run(compile("void run() {}").loader(bytes -> bytes), "C"))
        .asString()
        .contains("LinkageError", "-javaagent");
  }

  @Test
  void aClassThatCannotBeMarkedCannotRun() {
    TracedFile compiled =
        compile("@ThreadMethod void run() { if (flip() ? flip() : x > 0) p: {} }");
    assertThat(compiled.problems("C")).hasSize(1);
    assertThat(TracedFile.run(compiled.loader(bytes -> bytes), "C"))
        .asString()
        .contains("cannot run");
  }

  /** The reader refuses these too, so the bytecode here is not that of the source it has read. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C   | Runnable r = () -> x++;                                 | from a lambda
          C   | static int of(C c) { return c.x; }                      | from static code
          C   | int of(C c) { return (c == null ? this : c).x; }        | on another instance
          C   | int[] leak() { return a; }                              | array a escapes
          C   | Object leak() { return Arrays.stream(a); }              | array a escapes
          C   | int of(int[] b) { return (b == null ? a : b)[0]; }      | array escapes
          C   | Runnable r = this::add;                                 | add runs as part of a step
          C   | void other() { add(); }                                 | add changes shared state outside
          C   | void other() { int[] b = a; b[0] = 1; }                 | a changes shared state outside
          C   | C() {} C(int n) { this(); x = n; }                      | after the monitor is created
          C$D | class D { int of() { return x; } }                      | from another class
          C$1 | Object o = new Object() { { add(); } };                 | add runs as part of a step
          """)
  void sharedStateOutOfTheMonitorsSightIsRefusedAtItsLine(
      String name, String member, String message) throws IOException {
    String source = "class C { " + FIELDS + " @Atomic private void add() { x++; }\n%s }";
    UserClass user = Sources.read("@Synthesize " + source.formatted(""));
    ClassMarker marker = new ClassMarker(user, new TracingPlan(user).plan());
    new TracedFile(folder, source.formatted(member));
    byte[] bytes = Files.readAllBytes(folder.resolve(name + ".class"));
    assertThatThrownBy(
            () -> {
              if (name.equals("C")) {
                marker.mark(bytes);
              } else {
                marker.checkNestmate(bytes);
              }
            })
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> {
              assertThat(refusal).hasMessageContainingAll("[synth:unsupported]", message);
              assertThat(refusal.problems().get(0).position().line()).isEqualTo(2);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "p: { x--; x--; }",
    "p: { a[0]++; }",
    "if (flip()) { x++; }",
    "while (true) { x++; }"
  })
  void codeThatIsNotTheGraphsIsRefused(String body) throws IOException {
    String source = "class C { " + FIELDS + " @ThreadMethod void run() { %s } }";
    UserClass user = Sources.read("@Synthesize " + source.formatted("p: { x++; }"));
    new TracedFile(folder, source.formatted(body));
    byte[] bytes = Files.readAllBytes(folder.resolve("C.class"));
    assertThatThrownBy(() -> new ClassMarker(user, new TracingPlan(user).plan()).mark(bytes))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("cannot find");
  }

  private TracedFile compile(String members) {
    return new TracedFile(folder, "@Synthesize class C { " + FIELDS + members + " }");
  }

  private String trace(String members) {
    TracedFile compiled = compile(members);
    assertThat(compiled.problems("C")).isEqualTo(List.of());
    Probe.reset(0, 0, 0);
    TracedFile.run(compiled.woven(), "C");
    return String.join(", ", Probe.trace());
  }
}
