import dev.synth.*;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/** Virtual threads wait at a gate, and Flight Recorder counts the times that one is pinned. */
class Crowd {
  @Synthesize
  static class Gate {
    @Shared private boolean isOpen;

    @Operation
    @When("isOpen")
    Object pass() throws InterruptedException {
      return null;
    }

    @Operation
    @When("isOpen")
    Object passWithin(@Timeout Duration patience) throws TimeoutException {
      return null;
    }

    @Operation
    @Atomic
    void open() {
      isOpen = true;
    }
  }

  /** The twin: any wait in a class's initializer pins its carrier. */
  static class Pinning {
    static {
      try {
        gate.pass();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private static final String PINNED = "jdk.VirtualThreadPinned";

  private static Gate gate;

  public static void main(String[] args) throws Exception {
    gather(10_000, List.of(() -> gate.pass(), () -> gate.passWithin(Duration.ofHours(1))));
    gather(1, List.of(Pinning::new));
  }

  private static void gather(int count, List<Callable<?>> calls) throws Exception {
    gate = new Gate();
    AtomicInteger passed = new AtomicInteger();
    Path events = Path.of("pins.jfr");
    try (Recording recording = new Recording()) {
      recording.enable(PINNED).withoutThreshold();
      recording.start();
      List<Thread> threads =
          IntStream.range(0, count).mapToObj(i -> start(calls.get(i % calls.size()), passed)).toList();
      for (Thread thread : threads) {
        while (thread.isAlive() && !thread.getState().name().endsWith("WAITING")) {
          Thread.sleep(1);
        }
      }
      int early = passed.get();
      gate.open();
      for (Thread thread : threads) {
        thread.join();
      }
      recording.dump(events);
      long pins =
          RecordingFile.readAllEvents(events).stream()
              .filter(event -> event.getEventType().getName().equals(PINNED))
              .count();
      System.out.println(early + " early, " + passed + " passed, " + pins + " pinned");
    }
  }

  private static Thread start(Callable<?> call, AtomicInteger passed) {
    return Thread.startVirtualThread(
        () -> {
          try {
            call.call();
            passed.incrementAndGet();
          } catch (Exception e) {
            e.printStackTrace();
          }
        });
  }
}
