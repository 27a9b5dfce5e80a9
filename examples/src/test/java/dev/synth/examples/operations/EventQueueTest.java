package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventQueueTest {
  private final EventQueue<String> queue = new EventQueue<>(1);

  @Test
  void aFullQueueTurnsEventsAwayUntilItIsCleared() {
    assertThat(List.of(queue.offer("a"), queue.offer("b"))).containsExactly(true, false);
    assertThat(queue.clear()).isOne();
    assertThat(queue.offer("c")).isTrue();
    assertThat(queue.size()).isOne();
  }

  @Test
  @FailsUnsynchronized
  void takeWaitsForAnEventThatWasNotCleared() throws Exception {
    queue.offer("old");
    queue.clear();
    Task taker = Task.held(() -> assertThat(queue.take()).isEqualTo("new"));
    queue.offer("new");
    Task.finish(taker);
  }
}
