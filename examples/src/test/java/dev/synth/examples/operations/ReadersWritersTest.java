package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ReadersWritersTest {
  private final ReadersWriters lock = new ReadersWriters();
  private final List<String> order = new CopyOnWriteArrayList<>();
  private final Pause reading = new Pause();

  private Task slowReader() throws InterruptedException {
    Task reader =
        Task.call(
            () ->
                lock.read(
                    () -> {
                      reading.run();
                      return "";
                    }));
    reading.awaitBegun();
    return reader;
  }

  @Test
  void readersRunSideBySide() throws Exception {
    Task slow = slowReader();
    assertThat(lock.read(() -> "quick")).isEqualTo("quick");
    reading.end();
    Task.finish(slow);
  }

  @Test
  @FailsUnsynchronized
  void readersAndWritersGoInOrderOfArrival() throws Exception {
    Task slow = slowReader();
    Task[] waiters = {
      Task.held(() -> lock.write(() -> order.add("write 1"))),
      Task.held(() -> lock.read(() -> order.add("read 1"))),
      Task.held(() -> lock.write(() -> order.add("write 2"))),
      Task.held(() -> lock.read(() -> order.add("read 2")))
    };
    reading.end();
    Task.finish(slow);
    Task.finish(waiters);
    assertThat(order).containsExactly("write 1", "read 1", "write 2", "read 2");
  }

  @Test
  @FailsUnsynchronized
  void aWriterThatGivesUpLetsTheReadersBehindItIn() throws Exception {
    Task slow = slowReader();
    Task writer = Task.held(() -> lock.write(() -> order.add("write")));
    Task late = Task.held(() -> lock.read(() -> order.add("read")));

    writer.interrupt();
    writer.assertThrows(InterruptedException.class);
    Task.finish(late);
    reading.end();
    Task.finish(slow);
    assertThat(order).containsExactly("read");
  }
}
