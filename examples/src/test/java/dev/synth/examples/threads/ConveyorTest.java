package dev.synth.examples.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConveyorTest {
  private final Conveyor<Integer> conveyor = new Conveyor<>();
  private final List<Integer> received = new ArrayList<>();

  private static List<Integer> items(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  @Test
  @FailsUnsynchronized
  void theProducerWaitsAtCapacityAndEveryItemArrivesInOrder() throws Exception {
    Task producer = Task.held(() -> conveyor.producer(items(5_000)));
    assertThat(conveyor.size()).isEqualTo(Conveyor.CAPACITY);

    conveyor.consumer(received::add);
    Task.finish(producer);
    assertThat(received).isEqualTo(items(5_000));
  }

  @Test
  @FailsUnsynchronized
  void theConsumerWaitsOnAnEmptyBeltUntilItIsClosed() throws Exception {
    Task consumer = Task.held(() -> conveyor.consumer(received::add));

    conveyor.producer(List.of());
    Task.finish(consumer);
    assertThat(received).isEmpty();
  }

  @Test
  void theProducerFillsTheBeltWhileTheConsumerIsBusy() throws Exception {
    Pause using = new Pause();
    Task consumer = Task.start(() -> conveyor.consumer(item -> using.run()));
    conveyor.producer(items(Conveyor.CAPACITY + 1));
    assertThat(conveyor.size()).isEqualTo(Conveyor.CAPACITY);

    items(Conveyor.CAPACITY + 1).forEach(item -> using.end());
    Task.finish(consumer);
  }
}
