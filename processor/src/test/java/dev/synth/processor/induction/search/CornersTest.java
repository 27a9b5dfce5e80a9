package dev.synth.processor.induction.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.induction.audit.Audit;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Classes in which forgetting locals, or counting threads, could lose something that matters. */
class CornersTest {
  private static GuardedRegions proved(String specs, String members) {
    Solving subject = Solving.of(Solving.source(specs, members));
    Induction.Solution solution = subject.solve();
    GuardedRegions regions = solution.regions();
    assertThat(Audit.check(regions, solution.proof(), subject.specs(), Solving.budget())).isEmpty();
    if (!subject.program().hasOperations()) {
      StateSpace space = new StateSpace(subject.program(), Solving.budget());
      assertThat(new Exploration(space, regions, true).failures(subject.specs())).isEmpty();
    }
    return regions;
  }

  private static GuardedRegions.Guard guard(GuardedRegions regions, String method, String step) {
    Routine routine = regions.program().routine(method);
    return routine.indicesOf(Instruction.Step.class).stream()
        .filter(index -> routine.source(index).text().equals(step))
        .map(index -> regions.guard(new GuardedRegions.Location(method, index)))
        .findFirst()
        .orElseThrow();
  }

  /** Each case is a line with its verdict, a line of specs, and the members. */
  @TestFactory
  Stream<DynamicTest> verdicts() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("/induction/corners.txt")) {
      return Stream.of(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^--- "))
          .skip(1)
          .map(text -> text.split("\\R", 3))
          .map(parts -> dynamicTest(parts[0], () -> check(parts[0], parts[1], parts[2])));
    }
  }

  private static void check(String title, String specs, String members) {
    if (title.startsWith("proved")) {
      proved(specs, members);
    } else {
      Solving subject = Solving.of(Solving.source(specs, members));
      assertThatThrownBy(subject::solve).isInstanceOf(Refusal.class);
    }
  }

  @Test
  void aThrowThatTheStateForcesIsGuardedAgainst() {
    String members =
        """
        @Shared private boolean busy;
        @Shared @Range(min = 0, max = 1) private int n;
        @Operation @Atomic void fill() { n = 1; }
        @Operation @Atomic void start(Object task) {
          if (task == null) throw new NullPointerException();
          busy = true;
          if (n == 0) throw new IllegalStateException();
        }
        """;
    Expr guard = guard(proved("AG (busy -> n > 0)", members), "start", "call start").condition();
    assertThat(Notation.show(guard)).isEqualTo("n > 0");
  }

  @Test
  void anInterruptMayNotBreakTheMonitorThroughAFinallyBlock() {
    String members =
        """
        @Shared private boolean y;
        @ThreadMethod void q() { a: {} }
        @ThreadMethod void p() throws InterruptedException {
          try { a: { y = true; } } finally { hashCode(); }
        }
        """;
    String exclusion = "AG !(p@a && q@a)";
    assertThat(guard(proved(exclusion + ";AG (done(p) -> y)", members), "p", "enter a").mayGiveUp())
        .isEqualTo(Exprs.FALSE);
    assertThat(guard(proved(exclusion, members), "p", "enter a").mayGiveUp()).isEqualTo(Exprs.TRUE);
  }

  @Test
  void onlyTheDeathsThatMatterBreakTheMonitor() {
    String endless = "@ThreadMethod(count = 3) void %s() { while (true) { hashCode(); %s } }";
    assertThat(breaks(proved("AG AF p[0]@a", endless.formatted("p", "a: {}"))))
        .containsExactly("me == 0");
    String buffer =
        "@Shared private int x;" + endless.formatted("p", "x++;") + endless.formatted("q", "x--;");
    assertThat(breaks(proved("AG (0 <= x && x <= 2)", buffer)))
        .containsExactlyInAnyOrder("count(p@sinceFinish) >= 3", "count(q@sinceFinish) >= 3");
  }

  private static List<String> breaks(GuardedRegions regions) {
    return regions.reactions().values().stream()
        .map(GuardedRegions.Reaction::breaks)
        .filter(condition -> !Exprs.isFalse(condition))
        .map(Notation::show)
        .toList();
  }

  @Test
  void threadsThatAllEndNeedNoPriority() {
    String members = "@ThreadMethod void w() { a: {} } @ThreadMethod(count = 3) void r() { a: {} }";
    GuardedRegions regions = proved("AG !(w@a && r@a);AG (wants(w@a) -> AF w@a)", members);
    assertThat(regions.arbitration().orElseThrow().priorities()).isEmpty();
  }

  @Test
  void nestedPlacesBothAdmitEverybody() {
    String each = "forall i in p: AG (wants(p[i]@%1$s) -> AF p[i]@%1$s);";
    GuardedRegions regions =
        proved(
            each.formatted("a") + each.formatted("b") + "AG (count(p@a) <= 2 && count(p@b) <= 1)",
            "@ThreadMethod(count = 3) void p() { while (true) { a: { b: {} } } }");
    assertThat(regions.arbitration().orElseThrow().priorities()).hasSize(2);
  }

  @Test
  void plainSemanticsIsNotProvedPastAConditionThatIsNotModelled() {
    String members =
        """
        @Shared private int x;
        @Atomic @When("String.valueOf(this).isEmpty()") private void await() {}
        @ThreadMethod void p() { await(); x--; }
        """;
    String source =
        Solving.source("AG x >= 0", members)
            .replace("@Synthesize", "@Synthesize(semantics = Semantics.PLAIN)");
    assertThatThrownBy(Solving.of(source)::solve).hasMessageContaining("Semantics.PLAIN");
  }
}
