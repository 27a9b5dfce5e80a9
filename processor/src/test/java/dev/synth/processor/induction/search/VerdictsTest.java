package dev.synth.processor.induction.search;

import static dev.synth.processor.induction.search.Solving.admitsEach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.read.source.Sources;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What induction refuses, how sure it is, and whom it makes give way. */
class VerdictsTest {
  private static final String QUEUE =
      """
      @Shared private int size;
      @Operation @Atomic void take() { size--; }
      """;

  private static void assertRefused(String specs, String members, Tag tag, String reason) {
    Refusal refusal =
        catchThrowableOfType(
            Refusal.class, () -> Solving.of(Solving.source(specs, members)).solve());
    assertThat(refusal).isNotNull();
    assertThat(refusal.problems().get(0).message()).contains(reason);
    assertThat(refusal.problems().get(0).tag()).isEqualTo(tag);
  }

  /** For each operation that must not starve, those that give way to it. */
  private static Map<String, List<String>> rivals(String specs, String members) {
    Map<String, List<String>> rivals = new HashMap<>();
    Pipeline.run(Sources.read(Solving.source(specs, members)), Options.DEFAULT)
        .regions()
        .arbitration()
        .orElseThrow()
        .priorities()
        .forEach(
            rule ->
                rivals.put(
                    rule.waiter().step().routine(),
                    rule.rivals().stream().map(rival -> rival.step().routine()).sorted().toList()));
    return rivals;
  }

  @Test
  void anOperationThatCanNeverStart() {
    assertRefused("AG size >= 0", QUEUE, Tag.UNREALIZABLE, "can never start");
  }

  @Test
  void anOpaqueStoreIsNamedAsTheLikelyCause() {
    String members = QUEUE + "@Operation @Atomic void add(Integer boxed) { size += boxed; }";
    assertRefused(
        "AG size >= 0",
        members.replace("size--;", "if (size > 0) size--;"),
        Tag.UNREALIZABLE,
        "stores in size an opaque value");
  }

  @Test
  void aCallerThatNeedsACallThatMayNeverCome() {
    String members = QUEUE + "@Operation @Atomic void put() { size++; }";
    assertRefused(
        "AG size >= 0;" + admitsEach("take"), members, Tag.UNREALIZABLE, "may never come");
    assertRefused(
        "AG (size >= 0 && size < 1000);" + admitsEach("put"),
        members,
        Tag.UNREALIZABLE,
        "may never come");
  }

  @Test
  void anInputThatBreaksTheInvariant() {
    assertRefused(
        "AG size >= 0",
        QUEUE + "Subject(int n) { size = n; }",
        Tag.UNREALIZABLE,
        "false from the start");
  }

  @Test
  void aLimitOnWhoWaits() {
    assertRefused("AG waiting(take) <= 3", QUEUE, Tag.UNREALIZABLE, "keep callers from arriving");
  }

  @Test
  void aCallerBehindALoopThatNeedNotEnd() {
    String members =
        """
        @Shared private boolean on;
        @Operation void spin() { while (hashCode() > 0) { on = !on; } }
        @Operation void rest() {}
        """;
    assertRefused(
        "AG !(inside(spin) && inside(rest)); AG (on || !on);" + admitsEach("rest"),
        members,
        Tag.UNSUPPORTED,
        "loop that need not end");
  }

  @Test
  void aThrowThatCannotBeAvoidedIsNoFault() {
    String members =
        """
        @Operation void host() { throw new IllegalStateException(); }
        @Operation void guest() {}
        """;
    assertRefused(
        "AG (inside(guest) -> inside(host))",
        members,
        Tag.UNSUPPORTED,
        "could throw at a bad time");
  }

  @Test
  void aLoopThatLocalsBoundIsNotCalledUnrealizable() {
    String members =
        """
        @Shared @Range(min = 0, max = 2) private int x = 2;
        @ThreadMethod void run() { for (int i = 0; i < 2; i++) { x -= i; } }
        """;
    assertRefused("AG x >= 0", members, Tag.UNSUPPORTED, "could wait for ever");
  }

  @Test
  void peersMayOvertakeUnlessSomebodyWouldStarveBehindThem() {
    String members =
        """
        @Operation void first() { hashCode(); }
        @Operation void second() { hashCode(); }
        """;
    String some = "AG (wants(first) -> AF inside(first));";
    String exclusive = "AG (count(first) <= 1 && !(inside(first) && inside(second)));";

    assertThat(rivals(exclusive + some, members)).isEqualTo(Map.of("first", List.of("second")));
    assertThat(rivals(exclusive + some + admitsEach("second"), members))
        .isEqualTo(Map.of("first", List.of("second"), "second", List.of("first")));
    // Here the second only ever waits for its own kind, so it has no hold on the first's peers.
    String oneSided = "AG (count(first) <= 1 && count(first) + count(second) <= 2);";
    assertThat(rivals(oneSided + some + admitsEach("second"), members))
        .isEqualTo(Map.of("first", List.of("first", "second"), "second", List.of("second")));
  }
}
