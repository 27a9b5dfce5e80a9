package dev.synth.processor.induction.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.read.source.Sources;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guards of everyday classes, which have also passed the independent check. */
class GuardsTest {
  /** Each guard that is not plainly true, after its method and step. */
  private static List<String> guards(String specs, String members) {
    Pipeline.Result result =
        Pipeline.run(Sources.read(Solving.source(specs, members)), Options.DEFAULT);
    assertThat(result.warnings()).isEmpty();
    List<String> shown = new ArrayList<>();
    result
        .regions()
        .guards()
        .forEach(
            (step, guard) -> {
              String text =
                  result.regions().program().routine(step.routine()).source(step.index()).text();
              if (!Exprs.isTrue(guard.condition())) {
                shown.add(text + ": " + Notation.show(guard.condition()));
              }
            });
    return shown;
  }

  @Test
  void boundedBufferWithWorkers() {
    String members =
        """
        @Shared @Range(min = 1) private final int capacity;
        @Shared private int size;
        Subject(int capacity) { this.capacity = capacity; }
        @Operation @Atomic void put() { size++; }
        @Operation @Atomic void take() { size--; }
        @ThreadMethod(count = 4) void work(Runnable job) { while (true) { size--; job.run(); } }
        """;
    assertThat(guards("AG (0 <= size && size <= capacity)", members))
        .containsExactly("call put: size < capacity", "call take: size > 0", "size--: size > 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(@Range(min = 1) int n) {",
        "(int n) { if (n <= 0 || n > 99) throw new IllegalArgumentException();"
      })
  void weightedPermitsGoBackUnguarded(String opening) {
    String members =
        """
        @Shared private final int total = 100;
        @Shared private int free = 100;
        @Operation void use%s free -= n; try { hashCode(); } finally { free += n; } }
        """;
    assertThat(guards("AG (0 <= free && free <= total)", members.formatted(opening)))
        .containsExactly("free -= n: free - n >= 0");
  }

  @Test
  void weightedPermitsWithoutStarvation() {
    String members =
        """
        @Shared private int free = 10;
        @Operation void use(@Range(min = 1, max = 10) int n, Runnable job) {
          free -= n;
          try { job.run(); } finally { free += n; }
        }
        """;
    assertThat(guards("AG free >= 0", members)).containsExactly("free -= n: free - n >= 0");
    assertThat(guards("AG free >= 0; AG EF free == 10", members))
        .containsExactly("free -= n: free - n >= 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"int", "long"})
  void closeWaitsForWeightsToDrain(String type) {
    String members =
        """
        @Shared @Range(min = 0) private long bytes;
        @Shared private boolean closing;
        @Shared private boolean closed;
        @Operation void send(@Range(min = 1) %s n, Runnable job) {
          bytes += n;
          try { job.run(); } finally { bytes -= n; }
        }
        @Operation void close() { closing = true; closed = true; }
        """;
    assertThat(guards("AG (closed -> bytes == 0)", members.formatted(type)))
        .satisfiesExactly(
            send -> assertThat(send).startsWith("bytes += n:").contains("!closed"),
            close -> assertThat(close).isEqualTo("closed = true: bytes == 0"));
  }

  @Test
  void closeWaitsMidwayForCallsToEnd() {
    String members =
        """
        @Shared private int active;
        @Shared private boolean closing;
        @Shared private boolean closed;
        @Atomic private void enter() { if (closing) throw new IllegalStateException(); active++; }
        @Operation void use(Runnable job) { enter(); try { job.run(); } finally { active--; } }
        @Operation void close() { closing = true; closed = true; }
        """;
    assertThat(guards("AG (closed -> active == 0)", members))
        .containsExactly("enter(): closing || !closed", "closed = true: active == 0");
  }

  @Test
  void aBarrierMayAwaitMoreCallersThanAreCounted() {
    String members =
        """
        @Shared @Range(min = 0) private int left;
        Subject(int parties) { left = parties; }
        @Atomic private void arrive() { if (left > 0) left--; }
        @Operation void meet(Runnable next) { arrive(); past: next.run(); }
        """;
    assertThat(guards("AG (meet@past -> left == 0)", members))
        .containsExactly("enter past: left == 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"int", "long"})
  void transferInTwoStepsMindsOverflow(String type) {
    String members =
        """
        @Shared private %1$s a = 100;
        @Shared private %1$s b;
        @Operation void forth(@Range(min = 1) %1$s n) { a -= n; b += n; }
        @Operation void back(@Range(min = 1) %1$s n) { b -= n; a += n; }
        """;
    assertThat(guards("AG (a >= 0 && b >= 0)", members.formatted(type)))
        .containsExactly(
            "a -= n: a - n >= 0", "b += n: b + n >= 0", "b -= n: b - n >= 0", "a += n: a + n >= 0");
  }

  @Test
  void transferBetweenTheElementsOfAnArray() {
    String members =
        """
        @Shared private final int[] balance = new int[8];
        @Operation @Atomic void deposit(int to, @Range(min = 1) int n) { balance[to] += n; }
        @Operation @Atomic void transfer(int from, int to, @Range(min = 1) int n) {
          balance[from] -= n;
          balance[to] += n;
        }
        """;
    assertThat(guards("forall i in 0..7: AG balance[i] >= 0", members))
        .satisfiesExactly(
            deposit -> assertThat(deposit).isEqualTo("call deposit: balance[to] + n >= 0"),
            transfer -> assertThat(transfer).contains("balance[from] - n >= 0"));
  }

  @Test
  void oppositeOrdersLookAhead() {
    String members =
        """
        @Operation void ab(Runnable job) { a: { job.run(); b: job.run(); } }
        @Operation void ba(Runnable job) { b: { job.run(); a: job.run(); } }
        """;
    assertThat(
            guards("AG count(ab@a) + count(ba@a) <= 1; AG count(ab@b) + count(ba@b) <= 1", members))
        .anySatisfy(
            guard ->
                assertThat(guard).startsWith("enter a:").contains("count(ba@sinceEnterB) <= 0"))
        .anySatisfy(
            guard ->
                assertThat(guard).startsWith("enter b:").contains("count(ab@sinceEnterA) <= 0"));
  }

  @Test
  void leavingIsGuardedToo() {
    String members =
        """
        @Operation void host(Runnable job) { job.run(); }
        @Operation void guest(Runnable job) { job.run(); }
        """;
    assertThat(guards("AG (inside(guest) -> inside(host))", members))
        .containsExactly(
            "leave host: count(guest) <= 0 || count(host) > 1", "enter guest: count(host) > 0");
  }

  @Test
  void othersKeepOutOfStatesInWhichACallerWouldStarve() {
    String members =
        """
        @Shared @Range(min = 0, max = 5) private int x;
        @Operation @Atomic void up() { x++; }
        @Operation @Atomic void down() { x--; }
        @Operation @Atomic @When("x < 5") void look() {}
        """;
    assertThat(guards("forall c in look: AG (wants(look[c]) -> AF inside(look[c]))", members))
        .containsExactly("call up: x < 4", "call down: x > 0");
  }

  @Test
  void aFieldIsReplacedOnceWhereItsTermFolds() {
    String members =
        """
        @Shared private boolean on;
        @Shared private boolean busy;
        @Operation @Atomic void toggle() { on = !on; }
        @Operation @Atomic void swap() { boolean was = on; on = busy; busy = was; }
        @Operation @Atomic void start() { busy = true; }
        """;
    assertThat(guards("AG (on -> !busy)", members))
        .containsExactly("call toggle: !busy", "call start: !on");
  }
}
