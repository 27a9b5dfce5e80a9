package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ArrayQueueTest {
  private final ArrayQueue<String> queue = new ArrayQueue<>(2);

  @Test
  @FailsUnsynchronized
  void takeWaitsForAnItem() throws Exception {
    Task taker = Task.held(() -> assertThat(queue.take()).isEqualTo("a"));
    queue.put("a");
    Task.finish(taker);
  }

  @Test
  @FailsUnsynchronized
  void putWaitsForRoomAndOverwritesNothing() throws Exception {
    queue.put("a");
    queue.put("b");
    Task putter = Task.held(() -> queue.put("c"));
    assertThat(queue.remainingCapacity()).isZero();

    assertThat(List.of(queue.take(), queue.take(), queue.take())).containsExactly("a", "b", "c");
    Task.finish(putter);
  }

  @Test
  @FailsUnsynchronized
  void aCallThatGivesUpChangesNothing() throws Exception {
    assertThatThrownBy(() -> queue.take(Duration.ofMillis(1))).isInstanceOf(TimeoutException.class);
    queue.put("a", Duration.ZERO);
    queue.put("b", Duration.ZERO);
    Task putter = Task.held(() -> queue.put("c"));
    putter.interrupt();
    putter.assertThrows(InterruptedException.class);

    assertThat(List.of(queue.take(), queue.take())).containsExactly("a", "b");
    assertThat(queue.size()).isZero();
  }

  @Test
  void aNullItemIsRefusedAndBlocksNoOther() throws Exception {
    assertThatThrownBy(() -> queue.put(null)).isInstanceOf(NullPointerException.class);
    queue.put("a");
    assertThat(queue.take()).isEqualTo("a");
  }

  @Test
  @FailsUnsynchronized
  void theCapacityMustBePositive() {
    assertThatThrownBy(() -> new ArrayQueue<String>(0))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
