package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each construct calls the expected hooks, in every layout and with any debug information. */
class SitesTest {
  private static final String MEMBERS =
      """
      enum Hue { RED, GREEN } @Shared private int x; @Shared private Hue hue = Hue.RED;
      @Shared private final long[] a = new long[2]; @Shared private final int k = 3;
      final boolean yes = true, no = false; final int two = 2;
      static final int LIMIT = 2; static void skip() {} static int id(int v) { return v; }
      """;

  /** A method body, and after {@code =>} its hooks. {@code zero} is a parameter that is 0. */
  private static final String CASES =
      """
      p: {} q: {} => enter p, leave p, enter q, leave q
      p: q: ; => enter p, enter q, leave q, leave p
      if (zero == 0) { p: {} } else { q: {} } => enter p, leave p
      if (zero != 0) { p: {} } => none
      if (zero == 0 || x > 0) { p: {} } else { q: {} } => begin, end, enter p, leave p
      if (!(zero == 0 && x == 1)) { p: {} } else { q: {} } => begin, end, enter p, leave p
      if (zero == 0 && !(x == 0)) { p: {} } else { q: {} } => begin, end, enter q, leave q
      while (zero++ < 1) p: {} => loop, enter p, leave p, loop
      do p: { skip(); } while (zero++ < 1); => loop, enter p, leave p, loop, enter p, leave p
      p: while (zero++ < 1) continue p; => enter p, loop, loop, leave p
      for (;;) { p: { if (zero++ > 0) break; } } => loop, enter p, leave p, loop, enter p, leave p
      for (;;) { p: do { if (zero > 1) return; } while (zero++ < 1); q: {} } => loop, enter p, loop, loop, leave p, enter q, leave q, loop, enter p, loop, leave p
      for (long v : a) skip(); => loop, begin, end, loop, begin, end, loop
      switch (zero) { case 1: p: {} case 0: q: {} default: } => enter q, leave q
      switch (hue) { case GREEN -> { p: {} } case RED -> { q: {} } } => begin, end, enter q, leave q
      switch ("b") { case "a" -> { p: {} } default -> { q: {} } } => enter q, leave q
      switch (x) { default: p: {} } => begin, end, enter p, leave p
      final int c = 1; p: { int d = 1; } final int e = 1; => enter p, leave p
      hue = hue == Hue.RED ? Hue.GREEN : Hue.RED; => begin, hue=GREEN, end
      a[zero] = Long.parseLong("7"); => begin 0 7, a=7, end
      switch (++zero) { case 1: p: {} } Object o = --zero; q: {} => enter p, leave p, enter q, leave q
      a[zero + 1]++; => begin, a=1, end
      id(a.length + k + this.LIMIT); p: {} => enter p, leave p
      if (this.no) x++; p: {} if (this.yes) x++; q: {} => enter p, leave p, begin, x=1, end, enter q, leave q
      if (this.no) { p: {} } else { q: {} } if (this.no && x > 0) x--; => enter q, leave q
      if (x > 0 || this.no) { p: skip(); } else { q: skip(); } => begin, end, enter q, leave q
      if (this.yes && x == 0) { p: {} } if (x == 0 && this.yes) { q: skip(); } => begin, end, enter p, leave p, begin, end, enter q, leave q
      do p: { x++; } while (this.no); q: {} => enter p, begin, x=1, end, leave p, enter q, leave q
      while (this.yes) { p: { if (zero++ > 0) break; } } => loop, enter p, leave p, loop, enter p, leave p
      p: {} while (this.two > x + zero++) { q: { zero++; } } => enter p, leave p, loop, begin, end, enter q, leave q, loop, begin, end
      p: { this.skip(); } int n = this.two; q: { id(this.LIMIT); } => enter p, leave p, enter q, leave q
      if (LIMIT < 0 && x > 0) x++; if (x > 0 && LIMIT < 0) x--; p: {} => begin, end, enter p, leave p
      new StringBuilder(zero > 0 && x > 0 ? "" : " "); => begin, end
      try { x = 1 / x; } catch (ArithmeticException e) { p: {} } => begin, land, enter p, leave p
      try { p: { skip(); return; } } finally { x++; } => enter p, leave p, begin, x=1, end
      try { p: { id(1 / zero); } } catch (RuntimeException e) { skip(); } finally { x++; } => enter p, land, begin, x=1, end
      p: synchronized (this) { skip(); } q: {} => enter p, leave p, enter q, leave q
      p: try (var r = new java.io.StringReader("")) { q: { skip(); } } => enter p, enter q, leave q, leave p
      """;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> constructs() throws IOException {
    List<String[]> cases = CASES.lines().map(line -> line.split(" => ")).toList();
    List<DynamicTest> tests = new ArrayList<>();
    for (String debug : List.of("-g:none", "-g", "-g:source,lines")) {
      StringBuilder source = new StringBuilder();
      for (int i = 0; i < 2 * cases.size(); i++) {
        String body = cases.get(i / 2)[0];
        source.append(
            subject("C" + i, i % 2 == 0 ? body : body.replace(" ", "\n").replace("\"\n", "\" ")));
      }
      Path out = Files.createTempDirectory(folder, "out");
      TracedFile compiled = new TracedFile(out, source.toString(), debug);
      ClassLoader loader = compiled.woven();
      for (int i = 0; i < 2 * cases.size(); i++) {
        String name = "C" + i;
        String[] example = cases.get(i / 2);
        tests.add(
            DynamicTest.dynamicTest(
                debug + (i % 2 == 0 ? " one line: " : " many lines: ") + example[0],
                () -> {
                  assertThat(compiled.problems(name)).isEmpty();
                  assertThat(hooks(loader, name, 0)).isEqualTo(example[1]);
                }));
      }
    }
    return tests.stream();
  }

  @Test
  void hooksRunInAnEndlessLoopThatHasNoCode() {
    TracedFile compiled = new TracedFile(folder, subject("C", "while (true) p: {}"));
    assertThat(hooks(compiled.woven(), "C", 2))
        .startsWith("loop, enter p, leave p, loop, enter p")
        .endsWith("escape");
  }

  @Test
  void aHookThatThrowsIsCaughtByATryThatOnlyJumps() {
    String body = "try { p: { return; } } catch (IllegalStateException e) { skip(); }";
    TracedFile compiled = new TracedFile(folder, subject("C", body));
    assertThat(hooks(compiled.woven(), "C", 100)).isEqualTo("enter p, land");
  }

  @Test
  void aHookIsOnItsOwnLine() {
    TracedFile compiled = new TracedFile(folder, subject("C", "skip();\n\np:\n{ skip(); }"));
    Probe.reset(0, 0, 100);
    Throwable thrown = (Throwable) TracedFile.run(compiled.woven(), "C");
    assertThat(thrown.getStackTrace())
        .filteredOn(frame -> frame.getClassName().equals("C"))
        .extracting(StackTraceElement::getLineNumber)
        .containsExactly((int) MEMBERS.lines().count() + 3);
  }

  @Test
  void branchesThatCannotBeToldApartAreRefused() {
    String body = "\nif (zero > 0 ? flip() : x > 0) { p: {} }";
    assertThat(new TracedFile(folder, subject("C", body)).problems("C"))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.text())
                  .startsWith("[synth:unsupported]")
                  .contains("Put a statement");
              assertThat(problem.position().line()).isEqualTo(MEMBERS.lines().count() + 2);
            });
  }

  @Test
  void linesSettleWhatTheCodeLeavesOpen() throws IOException {
    // The test of o could be part of o's declaration, and the temporary for all[0] could be b's.
    String body =
        """
        Object[] all = {""};
        Object o = any();
        p: {
          Boolean b = o instanceof String;
        }
        Boolean c = all[0] instanceof String s;""";
    TracedFile compiled = new TracedFile(folder, subject("C", body));
    assertThat(hooks(compiled.woven(), "C", 0)).isEqualTo("enter p, leave p");
    Path bare = Files.createTempDirectory(folder, "out");
    assertThat(new TracedFile(bare, subject("C", body), "-g:none").problems("C"))
        .singleElement()
        .satisfies(problem -> assertThat(problem.text()).contains("cannot tell", "line numbers"));
  }

  private static String subject(String name, String body) {
    return "@Synthesize class %s { %s @ThreadMethod void run(int zero) { %s } }\n"
        .formatted(name, MEMBERS, body);
  }

  /** The hooks between arriving and finishing, when so many in a hundred throw. */
  private static String hooks(ClassLoader loader, String name, int hookFaults) {
    Probe.reset(1, 0, hookFaults);
    TracedFile.run(loader, name);
    String hooks =
        Probe.trace().stream()
            .filter(event -> event.startsWith("#"))
            .map(event -> event.substring(1))
            .filter(event -> !List.of("create", "arrive", "finish").contains(event))
            .collect(Collectors.joining(", "));
    return hooks.isEmpty() ? "none" : hooks;
  }
}
