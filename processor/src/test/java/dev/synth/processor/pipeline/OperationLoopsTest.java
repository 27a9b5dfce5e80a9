package dev.synth.processor.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.regions.Arbitration;
import dev.synth.processor.read.source.Sources;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Operations whose loops and nested places the proof must see through. */
class OperationLoopsTest {
  private static Pipeline.Result queueWith(String operation) {
    return Pipeline.run(
        Sources.read(
            """
            import dev.synth.*;
            @Synthesize @Spec("AG (0 <= size && size <= capacity)")
            class Bin {
              @Shared private int size;
              @Shared @Range(min = 1) private final int capacity;
              Bin(int capacity) { this.capacity = capacity; }
              @Operation @Atomic void put() { size++; }
              @Operation @Atomic %s
            }"""
                .formatted(operation)),
        Options.DEFAULT);
  }

  private static List<String> guards(Pipeline.Result result) {
    return result.regions().guards().values().stream()
        .map(guard -> Notation.show(guard.condition()))
        .filter(text -> !text.equals("true"))
        .toList();
  }

  @Test
  void aLoopThatDrainsNeverWaits() {
    Pipeline.Result result =
        queueWith(
            """
            int drain(Runnable each, int most) {
              int moved = 0;
              while (moved < most && size > 0) { each.run(); size--; moved++; }
              return moved;
            }""");
    assertThat(guards(result)).containsExactly("size < capacity");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aLoopThatDrainsTooFarIsHeldAndSaysThatItMayBeHeldTooOften() {
    Pipeline.Result result =
        queueWith(
            "void drop(@Range(min = 0, max = 99) int n) { for (int i = 0; i < n; i++) size--; }");
    assertThat(guards(result)).hasSize(2);
    assertThat(result.warnings())
        .extracting(Problem::message)
        .singleElement()
        .asString()
        .contains("may wait needlessly");
  }

  @Test
  void aCallerThatMustNotStarveHoldsNobodyInAnInnerPlace() {
    Pipeline.Result result =
        Pipeline.run(
            Sources.read(
                """
                import dev.synth.*;
                @Synthesize @Spec("AG (count(job) <= 4 && count(job@save) <= 1)")
                @Spec("forall c in job: AG (wants(job[c]) -> AF inside(job[c]))")
                class Jobs {
                  @Operation void job(Runnable work) { work.run(); save: work.run(); }
                }"""),
            Options.DEFAULT);
    Arbitration.Priority priority =
        result.regions().arbitration().orElseThrow().priorities().get(0);
    assertThat(priority.rivals()).containsExactly(priority.waiter());
  }
}
